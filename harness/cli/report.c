/* invbench report: writes a run's tables, figures and page again. */
#include "harness/cli/commands.h"
#include "harness/cli/publish.h"

static int run(const cli_call *call)
{
    inv_error error;
    return cli_finish(cli_publish(call->operands[0], &error), &error);
}

const cli_command cli_report = {
    .name = "report",
    .operands = "DIR",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a run's tables, figures and report.html again",
    .details = "Reads DIR/results.json and nothing else, so it works on any machine. Prints the\n"
               "tables, and writes report.html, report.md, report.tex, tables/ and figures/\n"
               "into DIR. The figures need gnuplot.",
    .example = "invbench report results/quick",
    .run = run,
};
