/* invbench sampler: what regress starts to measure a revision. */
#include "harness/revisions/sampler.h"
#include "harness/cli/commands.h"
#include "harness/revisions/protocol.h"

#include <signal.h>
#include <sys/prctl.h>

static int run(const cli_call *call)
{
    if (!wording_is(call->operands[0], SAMPLER_PROTOCOL))
        return cli_usage_error(call, "this build speaks protocol " SAMPLER_PROTOCOL);
    if (call->operand_count == 1)
        return CLI_SUCCESS;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    run_options options = {.config = call->operands[1],
                           .out = cli_value(call, "out"),
                           .cache = cli_value(call, "cache"),
                           .shard = 1,
                           .shards = 1};
    inv_error error;
    return cli_finish(
        (cli_value(call, "serve") ? sampler_serve : sampler_run_once)(options, &error), &error);
}

static const cli_flag flags[] = {
    {"out", "DIR", "where results and passing files go", false},
    {"cache", "DIR", "keep indexes here", false},
    {"serve", NULL, "take the samples that standard input asks for", false},
    {0},
};

const cli_command cli_sampler = {
    .name = "sampler",
    .operands = "PROTOCOL [CONFIG]",
    .least_operands = 1,
    .most_operands = 2,
    .summary = "Measure one revision for regress",
    .details = "\"invbench regress\" starts this for each revision. It is of no use by itself.",
    .example = "invbench regress main HEAD --build make --config gate.json",
    .flags = flags,
    .run = run,
    .internal = true,
};
