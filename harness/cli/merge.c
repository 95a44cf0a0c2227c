/* invbench merge: joins the shards of a run. */
#include "harness/run/merge.h"
#include "harness/cli/commands.h"
#include "harness/cli/publish.h"

static int run(const cli_call *call)
{
    merge_options options = {.publish = cli_publisher(call),
                             .folders = call->operands,
                             .count = call->operand_count,
                             .out = cli_value(call, "out"),
                             .force = cli_value(call, "force"),
                             .mixed_machines = cli_value(call, "mixed-machines")};
    inv_error error;
    return cli_finish(merge_shards(&options, &error), &error);
}

static const cli_flag flags[] = {
    {"out", "DIR", "where the whole run's results go", true},
    {"force", NULL, "replace results that are there", false},
    {"mixed-machines", NULL, "accept shards that ran on different CPUs", false},
    CLI_PRINT_FLAG,
    {0},
};

const cli_command cli_merge = {
    .name = "merge",
    .operands = "DIR...",
    .least_operands = 1,
    .most_operands = RUN_MAX_SHARDS,
    .summary = "Join the shards of a run, and write its report",
    .details = "Takes the folders of \"invbench run --shard I/N\", in any order. Names each shard\n"
               "that is missing, doubled, unfinished or from another config, data or code, and\n"
               "then writes nothing.",
    .example = "invbench merge results/paper-shard-* --out results/paper",
    .flags = flags,
    .run = run,
};
