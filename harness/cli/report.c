/* invbench report: writes a run's tables, figures and page again. */
#include "harness/report/report.h"
#include "harness/cli/commands.h"
#include "harness/cli/publish.h"
#include "harness/experiments/experiments.h"

#include <unistd.h>

static inv_status publish_summary(const char *folder, inv_error *error)
{
    return report_write(folder, experiments, &(report_options){.summary = true}, error);
}

static inv_status publish_all(const char *folder, inv_error *error)
{
    return report_write(folder, experiments, &(report_options){.summary = false}, error);
}

static bool wants_summary(const cli_call *call)
{
    return cli_value(call, "print") ? cli_flag_is(call, "print", "summary") : isatty(STDOUT_FILENO);
}

run_publisher *cli_publisher(const cli_call *call)
{
    return wants_summary(call) ? publish_summary : publish_all;
}

static texts values_of(const cli_call *call, const char *flag, arena *memory)
{
    texts values = {0};
    for (const char *value; (value = cli_value_at(call, flag, values.count));)
        *APPEND(memory, values.at, values.count) = value;
    return values;
}

static int run(const cli_call *call)
{
    arena memory = {0};
    report_options options = {.methods = values_of(call, "methods", &memory),
                              .highlight = values_of(call, "highlight", &memory),
                              .baseline = cli_value(call, "baseline"),
                              .for_paper = cli_flag_is(call, "style", "paper"),
                              .summary = wants_summary(call)};
    inv_error error;
    inv_status status = report_write(call->operands[0], experiments, &options, &error);
    arena_free(&memory);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"methods", "A,B", "show only these methods or sweeps, in this order", false},
    {"highlight", "A,B", "make these stand out, or \"none\" (default: your own)", false},
    {"baseline", "A", "compare with this method (default: the run's baseline)", false},
    {"style", "page|paper", "paper: for 8.5 cm columns, in 8 pt (default: page)", false},
    CLI_PRINT_FLAG,
    {0},
};

const cli_command cli_report = {
    .name = "report",
    .operands = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a run's tables, figures and report.html again",
    .details = "Reads DIR/results.json and nothing else, so it works on any machine, and measures\n"
               "nothing. Writes report.html, report.md, report.tex, tables/ and figures/ into\n"
               "DIR. The figures need gnuplot.",
    .example = "invbench report results/quick --methods vbyte,vbyte-opt,pef --style paper",
    .flags = flags,
    .run = run,
};
