/* invbench build: writes one index file. */
#include "harness/cli/commands.h"
#include "harness/cli/options.h"
#include "harness/collections/ds2i.h"
#include "harness/collections/ds2i_writer.h"
#include "harness/collections/watched.h"

#include <sched.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { MAX_THREADS = 256 };

static inv_status load_training(const cli_call *call, method *built, const inv_source *source,
                                inv_error *error)
{
    query_log_spec spec = {.path = built->training = cli_value(call, "training")};
    if (!spec.path)
        return INV_OK;
    INV_TRY(query_log_load(&spec, call->operands[0], source->terms, &built->trained, error));
    if (built->trained.count == 0)
        return INV_FAIL(error, "%s: no query of this training log has only terms of the collection",
                        spec.path);
    return INV_OK;
}

static inv_status build(const cli_call *call, unsigned threads, cli_setup *setup,
                        ds2i_reader **reader, inv_error *error)
{
    const char *out = cli_value(call, "out");
    INV_TRY(cli_setup_method(setup, call, error));
    INV_TRY(ds2i_open(call->operands[0], reader, error));
    if (ds2i_has_file(call->operands[0], out))
        return INV_FAIL(error, "%s: this is a file of the collection; choose another --out", out);
    setup->method->threads = threads;
    INV_TRY(load_training(call, setup->method, ds2i_source(*reader), error));
    watched input;
    watched_begin(&input, ds2i_source(*reader), ds2i_postings(*reader), "building");
    inv_status status = method_build(setup->method, &input.source, out, error);
    progress_end(&input.bar);
    struct stat file = {0};
    if (status == INV_OK && stat(out, &file) == 0)
        message("%s: %s, %llu postings in %lld bytes", out, setup->method->name,
                (unsigned long long)ds2i_postings(*reader), (long long)file.st_size);
    return status;
}

static int run(const cli_call *call)
{
    uint64_t threads = 1;
    if (!cli_number(call, "threads", 0, MAX_THREADS, &threads))
        return CLI_USAGE;
    cpu_set_t allowed;
    if (threads == 0)
        threads =
            sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (uint64_t)CPU_COUNT(&allowed) : 1;
    inv_error error;
    cli_setup setup = {0};
    ds2i_reader *reader = NULL;
    inv_status status = build(call, (unsigned)threads, &setup, &reader, &error);
    ds2i_close(reader);
    cli_setup_free(&setup);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"out", "FILE", "the index to write", true},
    CLI_METHOD_FLAGS,
    {"training", "FILE", "for tuned: a log of the queries to expect", false},
    {"threads", "N", "encode on N threads; 0 for every core (default: 1)", false},
    CLI_ISA_FLAG,
    {0},
};

const cli_command cli_build = {
    .name = "build",
    .operands = "BASE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Build one index from a ds2i collection",
    .details = "Reads BASE.docs, and BASE.freqs if it exists. The bytes written depend on neither\n"
               "the threads nor the vector level. \"invbench list\" shows the methods.",
    .example = "invbench build data/web --method vbyte-opt --out web.index",
    .flags = flags,
    .run = run,
};
