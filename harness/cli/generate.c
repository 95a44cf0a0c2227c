/* invbench generate: writes a synthetic collection and a query log. */
#include "harness/cli/commands.h"
#include "harness/collections/collection.h"
#include "harness/collections/ds2i_writer.h"
#include "harness/collections/watched.h"
#include "harness/support/paths.h"

#include <stdlib.h>

static inv_status check_free(const char *base, bool writes_log, bool replace, inv_error *error)
{
    INV_TRY(ds2i_check_destination(base, replace, error));
    char *log = ds2i_path(base, "queries");
    inv_status status = writes_log && !replace && path_exists(log)
                            ? INV_FAIL(error, "%s: it exists; --force replaces it", log)
                            : INV_OK;
    free(log);
    return status;
}

static inv_status generate(const synthetic_spec *spec, uint32_t queries, const char *base,
                           bool replace, inv_error *error)
{
    synthetic *generator = synthetic_create(spec);
    cJSON *origin = synthetic_origin(spec);
    char *log_path = ds2i_path(base, "queries");
    query_log log = {0};
    watched input;
    watched_begin(&input, synthetic_source(generator), spec->postings, "sampling queries");
    inv_status status = queries ? query_log_sample(&input.source, NULL,
                                                   (query_log_spec){.sample = queries}, &log, error)
                                : INV_OK;
    input.doing = "writing";
    if (status == INV_OK)
        status = ds2i_write(&input.source, base, origin, replace, error);
    if (status == INV_OK && queries)
        status = query_log_save(&log, log_path, error);
    progress_end(&input.bar);
    if (status == INV_OK)
        message("%s: synthetic, %u documents, %u terms, %llu postings and %zu queries", base,
                input.source.documents, input.source.terms, (unsigned long long)input.seen,
                log.count);
    query_log_free(&log);
    free(log_path);
    cJSON_Delete(origin);
    synthetic_destroy(generator);
    return status;
}

static int run(const cli_call *call)
{
    synthetic_spec spec = {.documents = SYNTHETIC_DOCUMENTS};
    uint64_t queries = COLLECTION_SAMPLED_QUERIES;
    if (!cli_number(call, "documents", 1, UINT32_MAX, &spec.documents) ||
        !cli_number(call, "terms", 1, UINT32_MAX, &spec.terms) ||
        !cli_number(call, "postings", 1, SYNTHETIC_MAX_POSTINGS, &spec.postings) ||
        !cli_number(call, "seed", 0, UINT64_MAX, &spec.seed) ||
        !cli_number(call, "queries", 0, COLLECTION_MAX_SAMPLED_QUERIES, &queries))
        return CLI_USAGE;
    inv_error error;
    const char *base = cli_value(call, "out");
    bool replace = cli_value(call, "force");
    inv_status status = synthetic_complete(&spec, &error);
    if (status == INV_OK)
        status = check_free(base, queries > 0, replace, &error);
    if (status == INV_OK)
        status = generate(&spec, (uint32_t)queries, base, replace, &error);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"out", "BASE", "write BASE.docs, .freqs, .sizes, .json and .queries", true},
    {"documents", "N", "the number of documents (default: 50000)", false},
    {"terms", "N", "of terms (default: 1.45 a document, as in Gov2)", false},
    {"postings", "N", "of postings (default: 233 a document, as in Gov2)", false},
    {"queries", "N", "of queries; 0 writes no log (default: 1000)", false},
    {"seed", "N", "the seed (default: 0)", false},
    {"force", NULL, "replace a collection that is there", false},
    {0},
};

const cli_command cli_generate = {
    .name = "generate",
    .operands = "",
    .summary = "Write a synthetic collection of clustered lists, and a query log",
    .details = "The same options give the same bytes on every machine.",
    .example = "invbench generate --documents 20000 --seed 7 --out data/small",
    .flags = flags,
    .run = run,
};
