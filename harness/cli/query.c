/* invbench query: answers a log of queries from one index. */
#include "harness/cli/commands.h"
#include "harness/cli/options.h"
#include "harness/engines/engines.h"
#include "harness/experiments/experiments.h"
#include "harness/support/message.h"

static inv_status answer(const cli_call *call, const opened_index *opened, query_log *log,
                         inv_error *error)
{
    query_log_spec spec = cli_log_spec(call, call->operands[1]);
    uint32_t terms = inv_index_describe(engine_partitioned_index(opened->index))->terms;
    INV_TRY(query_log_load(&spec, cli_value(call, "collection"), terms, log, error));
    if (log->dropped_unknown + log->dropped_short > 0)
        message("%s: %zu queries with an unknown word and %zu with no word get no line", spec.path,
                log->dropped_unknown, log->dropped_short);
    const experiment *op = cli_flag_is(call, "op", "or") ? &experiment_or : &experiment_and;
    inv_mode mode = cli_flag_is(call, "mode", "daat") ? INV_MODE_DAAT : INV_MODE_BLOCK;
    for (size_t i = 0; i < log->count; i++)
        printf("%zu\n",
               (size_t)opened_index_answer(opened, op, log, i, &mode_variants[mode]).count);
    return INV_OK;
}

static int run(const cli_call *call)
{
    inv_error error;
    cli_setup setup = {0};
    opened_index opened = {0};
    query_log log = {0};
    inv_status status = cli_setup_index(&setup, call, call->operands[0], &opened, &error);
    if (status == INV_OK)
        status = answer(call, &opened, &log, &error);
    query_log_free(&log);
    opened_index_close(&opened);
    cli_setup_free(&setup);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"op", "and|or", "the operation (default: and)", false},
    {"mode", "daat|block", "the paper's protocol, or the fastest (default: block)", false},
    {"collection", "BASE", "whose BASE.terms turns words into term ids", false},
    CLI_LOG_FLAGS,
    CLI_PLUGIN_FLAG,
    CLI_TRUST_FLAG,
    CLI_ISA_FLAG,
    {0},
};

const cli_command cli_query = {
    .name = "query",
    .operands = "FILE QUERIES",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Print the number of results of each query in a log",
    .details = "The queries are term ids or, with --collection, words: a query a line, TREC\n"
               "topics, CSV, TSV or JSON.",
    .example = "invbench query web.index data/web.trec05 --op and --mode daat",
    .flags = flags,
    .run = run,
};
