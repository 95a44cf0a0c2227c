/* invbench compare: judges a new run against an old one. */
#include "harness/cli/commands.h"
#include "harness/cli/thresholds.h"
#include "harness/regress/outputs.h"

static inv_status save(const cli_call *call, const comparison *compared, const table *sheet,
                       inv_error *error)
{
    static const struct {
        const char *flag;
        void (*write)(const comparison *compared, FILE *out); /* NULL for the table */
    } formats[] = {{"markdown", NULL},
                   {"junit", outputs_write_junit},
                   {"github-json", outputs_write_github},
                   {"bencher-json", outputs_write_bencher}};
    for (size_t i = 0; i < INV_COUNT(formats); i++) {
        const char *path = cli_value(call, formats[i].flag);
        if (!path)
            continue;
        inv_output output;
        INV_TRY(inv_output_open(&output, path, error));
        if (formats[i].write)
            formats[i].write(compared, output.file);
        else
            table_write_markdown(sheet, output.file);
        INV_TRY(inv_output_commit(&output, error));
    }
    return INV_OK;
}

static int judge(const cli_call *call, const side *before, const side *after,
                 const thresholds *limits)
{
    comparison compared;
    comparison_make(&compared, before, after, limits);
    table *sheet = outputs_table(&compared, cli_value(call, "all"));
    inv_error error;
    inv_status status = save(call, &compared, sheet, &error);
    table_write_terminal(sheet, stdout);
    fflush(stdout);
    size_t judged = 0;
    for (verdict kind = 0; kind <= VERDICT_SAME; kind++)
        judged += compared.totals[kind];
    if (status == INV_OK && judged == 0)
        status = INV_FAIL(&error, "%s and %s have nothing that can be compared", call->operands[0],
                          call->operands[1]);
    bool regressed = status == INV_OK && compared.totals[VERDICT_REGRESSION] > 0;
    table_destroy(sheet);
    comparison_free(&compared);
    return regressed ? CLI_REGRESSION : cli_finish(status, &error);
}

static int run(const cli_call *call)
{
    thresholds limits = {0};
    side sides[2] = {0};
    inv_error error;
    int result = cli_read_thresholds(call, &limits);
    for (size_t i = 0; i < INV_COUNT(sides) && result == CLI_SUCCESS; i++)
        result = cli_finish(side_load(&sides[i], call->operands[i], limits.known, &error), &error);
    if (result == CLI_SUCCESS)
        result = judge(call, &sides[0], &sides[1], &limits);
    side_free(&sides[0]);
    side_free(&sides[1]);
    thresholds_free(&limits);
    return result;
}

static const cli_flag flags[] = {
    CLI_THRESHOLD_FLAGS,
    {"all", NULL, "list every metric, not only those that moved", false},
    {"markdown", "FILE", "also write the table for a pull request", false},
    {"junit", "FILE", "also write JUnit XML", false},
    {"github-json", "FILE", "also write NEW_DIR for github-action-benchmark", false},
    {"bencher-json", "FILE", "also write NEW_DIR for Bencher", false},
    {0},
};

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
