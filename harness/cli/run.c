/* invbench run: measures what a config describes, and reports it. */
#include "harness/run/run.h"
#include "harness/cli/commands.h"
#include "harness/cli/publish.h"
#include "harness/support/number.h"
#include "harness/support/paths.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool parse_shard(const char *text, run_options *options)
{
    const char *slash = strchr(text, '/');
    uint64_t shard = 0;
    uint64_t shards = 0;
    if (!slash || !number_parse(text, (size_t)(slash - text), &shard) ||
        !number_parse(slash + 1, strlen(slash + 1), &shards) || shard < 1 || shard > shards ||
        shards > RUN_MAX_SHARDS)
        return false;
    options->shard = (uint32_t)shard;
    options->shards = (uint32_t)shards;
    return true;
}

static void append_word(char **command, const char *before, const char *text)
{
    char *word = path_for_shell(text);
    char *longer = format_text("%s%s%s", *command ? *command : "", before, word);
    free(word);
    free(*command);
    *command = longer;
}

/* See run_options. */
static char *repeat_command(const cli_call *call)
{
    static const char *const left_out[] = {"out", "force", "resume", NULL};
    char *command = NULL;
    append_word(&command, "", program_invocation_name);
    append_word(&command, *call->operands[0] == '-' ? " run ./" : " run ", call->operands[0]);
    for (const cli_given *at = call->given; at < call->given + call->given_count; at++) {
        if (field_is_one_of(at->flag->name, left_out))
            continue;
        append_word(&command, " --", at->flag->name);
        if (at->flag->value)
            append_word(&command, " ", at->value);
    }
    return command;
}

static int run(const cli_call *call)
{
    run_options options = {.publish = cli_publisher(call),
                           .config = call->operands[0],
                           .methods = cli_value(call, "methods"),
                           .out = cli_value(call, "out"),
                           .cache = cli_value(call, "cache"),
                           .scratch = cli_value(call, "scratch"),
                           .no_cache = cli_value(call, "no-cache"),
                           .resume = cli_value(call, "resume"),
                           .force = cli_value(call, "force"),
                           .dry_run = cli_value(call, "dry-run")};
    const char *shard = cli_value(call, "shard");
    if (!parse_shard(shard ? shard : "1/1", &options))
        return cli_usage_error(call, "--shard takes I/N with 1 <= I <= N <= %d, not \"%s\"",
                               RUN_MAX_SHARDS, shard);
    if (options.resume && options.force)
        return cli_usage_error(call, "--resume and --force exclude each other");
    if (options.cache && options.no_cache)
        return cli_usage_error(call, "--cache and --no-cache exclude each other");
    uint64_t rounds = 0;
    if (!cli_number(call, "rounds", 1, MEASURE_MAX_ROUNDS, &rounds))
        return CLI_USAGE;
    options.rounds = (uint32_t)rounds;
    char *command = repeat_command(call);
    options.command = command;
    inv_error error;
    inv_status status = run_config(&options, &error);
    free(command);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"out", "DIR", "where results go (default: a new folder in results/)", false},
    {"methods", "A,B", "measure only these: the config's methods, presets or plugins", false},
    {"rounds", "N", "time each method N times (default: as the config says)", false},
    {"resume", NULL, "do only what an interrupted run left undone", false},
    {"force", NULL, "replace the results of an earlier run", false},
    {"dry-run", NULL, "check everything, and list the work and its disk", false},
    {"shard", "I/N", "do only part I of N, counted from 1", false},
    {"cache", "DIR", "keep indexes here (default: ~/.cache/invbench/indexes)", false},
    {"no-cache", NULL, "keep no index after the run", false},
    {"scratch", "DIR", "write timed builds here (default: the results' folder)", false},
    CLI_PRINT_FLAG,
    {0},
};

const cli_command cli_run = {
    .name = "run",
    .operands = "CONFIG",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Measure what a JSON config describes, and write the report",
    .details = "Builds and verifies each method's index, then times the methods in interleaved\n"
               "rounds on one CPU. Writes DIR/results.json, prints a summary or the tables,\n"
               "and writes DIR/report.html. Exits with 1 if a method failed; the others are\n"
               "still measured.",
    .example = "invbench run configs/quick.json --out results/first",
    .flags = flags,
    .run = run,
};
