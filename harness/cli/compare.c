/* invbench compare: judges a new run against an old one. */
#include "harness/cli/commands.h"
#include "harness/cli/verdict.h"

static int run(const cli_call *call)
{
    thresholds limits = {0};
    int result = cli_read_thresholds(call, &limits);
    if (result == CLI_SUCCESS)
        result = cli_give_verdict(
            call, &(cli_verdict){{call->operands[0], call->operands[1]}, .limits = &limits});
    thresholds_free(&limits);
    return result;
}

static const cli_flag flags[] = {CLI_VERDICT_FLAGS, {0}};

const cli_command cli_compare = {
    .name = "compare",
    .operands = "OLD_DIR NEW_DIR",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Judge a run against an earlier one; exit with 3 on a regression",
    .details = "A regression is a changed answer, a failed or vanished record, any growth of a\n"
               "size, over 2% more instructions, or over 15% more time or memory beyond doubt.\n"
               "A threshold's METRIC is size, instructions, time, memory or a metric's name.\n"
               "Each folder holds a run, or several folders with repeats of one.",
    .example = "invbench compare results/before results/after --threshold pef:time=25",
    .flags = flags,
    .run = run,
};
