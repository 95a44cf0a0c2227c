/* The files are written before the table is printed, so a closed pipe loses none. */
#include "harness/cli/verdict.h"

#include "harness/regress/outputs.h"
#include "harness/support/paths.h"

#include <stdlib.h>

static const struct format {
    const char *flag, *file;
    void (*write)(const comparison *compared, FILE *out); /* NULL for the table */
} formats[] = {{"markdown", "comparison.md", NULL},
               {"junit", "junit.xml", outputs_write_junit},
               {"github-json", "github.json", outputs_write_github},
               {"bencher-json", "bencher.json", outputs_write_bencher}};

void cli_remove_verdict(const char *out)
{
    for (size_t i = 0; i < INV_COUNT(formats); i++) {
        char *path = path_join(out, formats[i].file);
        remove(path);
        free(path);
    }
}

static inv_status save(const cli_call *call, const char *out, comparison *compared,
                       const table *sheet, inv_error *error)
{
    for (const struct format *at = formats; at < formats + INV_COUNT(formats); at++) {
        const char *path = cli_value(call, at->flag);
        if (!path && out)
            path = arena_keep(&compared->memory, path_join(out, at->file));
        if (!path)
            continue;
        inv_output output;
        INV_TRY(inv_output_open(&output, path, error));
        if (at->write)
            at->write(compared, output.file);
        else
            table_write_markdown(sheet, output.file);
        INV_TRY(inv_output_commit(&output, error));
    }
    return INV_OK;
}

static int judge(const cli_call *call, const cli_verdict *asked, const side sides[2])
{
    comparison compared;
    comparison_make(&compared, &sides[0], &sides[1], asked->limits);
    for (size_t i = 0; i < asked->notes.count; i++)
        *APPEND(&compared.memory, compared.notes.at, compared.notes.count) = asked->notes.at[i];
    table *sheet = outputs_table(&compared, cli_value(call, "all"));
    inv_error error;
    inv_status status = save(call, asked->out, &compared, sheet, &error);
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

int cli_give_verdict(const cli_call *call, const cli_verdict *asked)
{
    side sides[2] = {0};
    inv_error error;
    inv_status status = INV_OK;
    for (size_t i = 0; i < INV_COUNT(sides) && status == INV_OK; i++)
        status = side_load(&sides[i], asked->folders[i], asked->limits->known, &error);
    int result = status == INV_OK ? judge(call, asked, sides) : cli_finish(status, &error);
    side_free(&sides[0]);
    side_free(&sides[1]);
    return result;
}
