/* invbench slurm: submits a run to a cluster. */
#include "harness/run/slurm.h"
#include "harness/cli/commands.h"

#include <string.h>

enum { MOST_SBATCH_WORDS = 256 };

static int run(const cli_call *call)
{
    uint64_t shards = 0;
    if (!cli_number(call, "shards", 1, SLURM_MAX_SHARDS, &shards))
        return CLI_USAGE;
    slurm_options options = {.run = {.config = call->operands[0],
                                     .out = cli_value(call, "out"),
                                     .cache = cli_value(call, "cache"),
                                     .scratch = cli_value(call, "scratch"),
                                     .no_cache = cli_value(call, "no-cache"),
                                     .resume = cli_value(call, "resume"),
                                     .dry_run = cli_value(call, "dry-run"),
                                     .shards = (uint32_t)shards},
                             .shared = cli_value(call, "shared"),
                             .sbatch_options = call->operands + 1,
                             .sbatch_count = call->operand_count - 1};
    if (options.run.cache && options.run.no_cache)
        return cli_usage_error(call, "--cache and --no-cache exclude each other");
    for (size_t i = 0; i < options.sbatch_count; i++) {
        const char *word = options.sbatch_options[i];
        if (i == 0 && *word != '-')
            return cli_usage_error(call, "unexpected \"%s\"; sbatch's options follow \"--\"", word);
        if (strncmp(word, "--array", strlen("--array")) == 0 || strncmp(word, "-a", 2) == 0)
            return cli_usage_error(call, "%s is not passed on; --shards sizes the array", word);
        options.shared |= strcmp(word, "--oversubscribe") == 0 || strcmp(word, "-s") == 0;
    }
    inv_error error;
    return cli_finish(slurm_submit(&options, &error), &error);
}

static const cli_flag flags[] = {
    {"out", "DIR", "for scripts, logs and results (default: results/NAME)", false},
    {"shards", "N", "the size of the array (default: a shard for each step)", false},
    {"shared", NULL, "do not ask for whole nodes", false},
    {"resume", NULL, "submit again what an earlier submission left undone", false},
    {"dry-run", NULL, "write the scripts, and submit nothing", false},
    {"cache", "DIR", "keep indexes here (default: ~/.cache/invbench/indexes)", false},
    {"no-cache", NULL, "keep no index after the run", false},
    {"scratch", "DIR", "each node's own folder for timed builds (default: its $TMPDIR)", false},
    {0},
};

const cli_command cli_slurm = {
    .name = "slurm",
    .operands = "CONFIG [-- SBATCH_OPTION...]",
    .least_operands = 1,
    .most_operands = 1 + MOST_SBATCH_WORDS,
    .summary = "Submit a run as a Slurm job array, with a job that merges it",
    .details = "Each shard gets a node to itself. The options after \"--\" go to sbatch, for both\n"
               "jobs. The nodes must see this program, the config, the data and DIR at the same\n"
               "paths. Prints the ids of the jobs.",
    .example = "invbench slurm configs/paper.json --shards 3 -- --partition=long --time=48:00:00",
    .flags = flags,
    .run = run,
};
