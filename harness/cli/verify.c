/* invbench verify: checks that an index holds its collection. */
#include "harness/cli/commands.h"
#include "harness/cli/options.h"
#include "harness/collections/ds2i.h"
#include "harness/collections/watched.h"
#include "harness/engines/engines.h"

static inv_status compare(const opened_index *opened, const ds2i_reader *reader, inv_error *error)
{
    const inv_index_info *info = inv_index_describe(engine_partitioned_index(opened->index));
    const inv_source *source = ds2i_source(reader);
    if (info->documents != source->documents || info->terms != source->terms)
        return INV_FAIL(error,
                        "the index has %u documents and %u terms, and the collection %u and %u",
                        info->documents, info->terms, source->documents, source->terms);
    if (info->has_freqs != source->has_freqs)
        return INV_FAIL(error, "only the %s has frequencies",
                        info->has_freqs ? "index" : "collection");
    watched input;
    watched_begin(&input, source, ds2i_postings(reader), "verifying");
    inv_status status = verify_lists(opened, &input.source, error);
    progress_end(&input.bar);
    if (status == INV_OK)
        printf("ok: %u lists and %llu postings\n", info->terms, (unsigned long long)info->postings);
    return status;
}

static int run(const cli_call *call)
{
    inv_error error;
    cli_setup setup = {0};
    opened_index opened = {0};
    ds2i_reader *reader = NULL;
    inv_status status = cli_setup_index(&setup, call, call->operands[0], &opened, &error);
    if (status == INV_OK)
        status = ds2i_open(call->operands[1], &reader, &error);
    if (status == INV_OK && (status = compare(&opened, reader, &error)) != INV_OK)
        inv_error_prefix(&error, "%s does not hold %s", call->operands[0], call->operands[1]);
    ds2i_close(reader);
    opened_index_close(&opened);
    cli_setup_free(&setup);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {CLI_PLUGIN_FLAG, CLI_TRUST_FLAG, CLI_ISA_FLAG, {0}};

const cli_command cli_verify = {
    .name = "verify",
    .operands = "FILE BASE",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Check that an index decodes to its collection",
    .details = "Checks the file's checksum and structure, then every docID and frequency.",
    .example = "invbench verify web.index data/web",
    .flags = flags,
    .run = run,
};
