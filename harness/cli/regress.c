/* invbench regress: builds, measures and compares two revisions of a git repository. */
#include "harness/cli/commands.h"
#include "harness/cli/verdict.h"
#include "harness/regress/side.h"
#include "harness/results/folder.h"
#include "harness/revisions/gate.h"

#include <math.h>

static int measure_and_judge(const cli_call *call, gate *job)
{
    results_folder held;
    inv_error error;
    inv_status status = results_folder_claim(&held, job->out, true, &error);
    if (status == INV_OK)
        status = gate_prepare(job, &error);
    if (status == INV_OK) {
        cli_remove_verdict(job->out);
        status = gate_measure(job, &error);
    }
    cli_verdict asked = {
        {job->both[OLD].out, job->both[NEW].out}, job->limits, job->out, job->notes};
    int result = status == INV_OK ? cli_give_verdict(call, &asked) : cli_finish(status, &error);
    results_folder_release(&held);
    return result;
}

static int run(const cli_call *call)
{
    thresholds limits = {0};
    gate job = {{call->operands[0], call->operands[1]},
                .repository = cli_value(call, "repository"),
                .build = cli_value(call, "build"),
                .config = cli_value(call, "config"),
                .program = cli_value(call, "program"),
                .out = cli_value(call, "out") ? cli_value(call, "out") : "results/revisions",
                .extra_seconds = NAN,
                .limits = &limits};
    uint64_t runs = 0;
    if (!cli_number(call, "runs", 1, SIDE_MAX_RUNS, &runs) ||
        !cli_real(call, "extra-seconds", 0, 1e6, &job.extra_seconds))
        return CLI_USAGE;
    if (job.program && *job.program == '/')
        return cli_usage_error(call, "--program takes a path within a revision, not \"%s\"",
                               job.program);
    job.runs = (unsigned)runs;
    int result = cli_read_thresholds(call, &limits);
    if (result == CLI_SUCCESS)
        result = measure_and_judge(call, &job);
    gate_free(&job);
    thresholds_free(&limits);
    return result;
}

static const cli_flag flags[] = {
    {"build", "COMMAND", "builds a revision; sh runs it in the checkout", true},
    {"config", "FILE", "what both revisions measure", true},
    {"out", "DIR", "for runs, logs and verdict (default: results/revisions)", false},
    {"extra-seconds", "N", "go on this long while a time is unsure (default: 30)", false},
    {"runs", "N", "make N whole runs of each, and do not interleave", false},
    {"program", "PATH", "a revision's own invbench (default: build/invbench)", false},
    {"repository", "DIR", "use this repository, not the current folder's", false},
    CLI_VERDICT_FLAGS,
    {0},
};

const cli_command cli_regress = {
    .name = "regress",
    .operands = "OLD_REF NEW_REF",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Build and compare two git revisions; exit with 3 on a regression",
    .details = "Checks each revision out in a temporary folder, and builds it there. In the\n"
               "config, ${INVBENCH_REVISION} is that folder: use it in the path of your plugin.\n"
               "The two are timed in turns on one CPU, and judged as by \"compare\", except that\n"
               "over 3% more time, beyond doubt, is a regression.",
    .example = "invbench regress main HEAD --build make --config gate.json",
    .flags = flags,
    .run = run,
};
