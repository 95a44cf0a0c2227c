/* Puts a report together, and writes it in every format. */
#include "harness/report/report.h"

#include "harness/report/document.h"
#include "harness/report/figures/figures.h"
#include "harness/report/rows.h"
#include "harness/report/tables/claims.h"
#include "harness/report/tables/tables.h"
#include "harness/results/fairness.h"
#include "harness/results/file.h"
#include "harness/results/reading.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"

#include <math.h>
#include <stdlib.h>

static void add_warnings(results *run)
{
    fairness_warn(run);
    for (const results_record *at = run->records; at && at < run->records + run->record_count;
         at++) {
        if (at->error)
            RESULTS_WARN(run, "Method %s failed on %s: %s", at->key.method, at->key.collection,
                         at->error);
        for (const results_rounds *kept = at->samples;
             kept && kept < at->samples + at->sample_count; kept++)
            if (kept->values.count && !isnan(record_metric(at, kept->name)) &&
                !record_samples(at, kept->name).count)
                RESULTS_WARN(run,
                             "A metric of experiment %s is not the median of its samples, so it is "
                             "shown without an interval.",
                             at->key.experiment);
    }
}

static void add_omissions(results *run, texts *omissions)
{
    static const char *const in_paper[][2] = {
        {"space", "Tables 3 and 6"},    {"build", "Tables 4 and 7"}, {"and", "Tables 5 and 8"},
        {"density", "Figures 1 and 2"}, {"next-geq", "Figure 7"},    {"jumps", "Figure 8"}};
    static const char *const sets[] = {[ROWS_FAMILY] = "Table 2",
                                       [ROWS_PARTITIONED] = "Tables 3 to 5",
                                       [ROWS_RIVALS] = "Tables 6 to 8"};
    char *missing = NULL;
    for (experiment_list kind = run->known; *kind; kind++) {
        if (rows_have(run, (*kind)->name, NULL))
            continue;
        wording_append(&missing, ", ", "%s", (*kind)->name);
        for (size_t i = 0; i < INV_COUNT(in_paper); i++)
            if (wording_is(in_paper[i][0], (*kind)->name))
                wording_append(&missing, " ", "(%s)", in_paper[i][1]);
    }
    if (arena_keep(&run->memory, missing))
        wording_remark(&run->memory, omissions, "Experiments that the run lacks: %s.", missing);
    for (row_set set = 0; set < INV_COUNT(sets); set++) {
        const results_method **methods = arena_keep(&run->memory, (void *)rows_methods(run, set));
        if (!methods[0])
            wording_remark(&run->memory, omissions, "The run has none of the methods of %s.",
                           sets[set]);
    }
}

static inv_status build(document *report, const char *folder, experiment_list known,
                        inv_error *error)
{
    const results *run = &report->run;
    const paper *printed = &report->printed;
    INV_TRY(results_load(&report->run, folder, known, error));
    INV_TRY(paper_load(&report->printed, error));
    INV_TRY(page_read_style(&report->style, error));
    add_warnings(&report->run);
    add_omissions(&report->run, &report->omissions);
    tables_add_collections(&report->tables, run, printed);
    tables_add_methods(&report->tables, run, printed);
    tables_add_ranking(&report->tables, run);
    tables_add_survey(&report->tables, run, printed);
    tables_add_regions(&report->tables, run, printed);
    tables_add_ratios(&report->tables, run, printed);
    tables_add_details(&report->counters, run);
    tables_add_setup(&report->setup, run);
    return claims_judge(run, printed, &report->claims, error);
}

/* On a terminal the end stays in view, so the paper's tables and its claims come last. */
static void print_tables(const document *report)
{
    for (const table *sheet = report->counters; sheet; sheet = sheet->next)
        table_write_terminal(sheet, stdout);
    for (int numbered = 0; numbered < 2; numbered++)
        for (const table *sheet = report->tables; sheet; sheet = sheet->next)
            if ((sheet->number != NULL) == numbered)
                table_write_terminal(sheet, stdout);
    table_write_terminal(report->claims, stdout);
    fflush(stdout);
}

static inv_status save_tables(report_folder *folder, const table *sheet, inv_error *error)
{
    static const struct {
        const char *ending;
        void (*write)(const table *sheet, FILE *out);
    } formats[] = {
        {"md", table_write_markdown}, {"tex", table_write_latex}, {"csv", table_write_csv}};
    for (; sheet; sheet = sheet->next) {
        for (size_t i = 0; i < INV_COUNT(formats); i++) {
            char *name = format_text("tables/%s.%s", sheet->name, formats[i].ending);
            inv_output output;
            inv_status status = folder_open(folder, name, &output, error);
            free(name);
            INV_TRY(status);
            formats[i].write(sheet, output.file);
            INV_TRY(inv_output_commit(&output, error));
        }
    }
    return INV_OK;
}

static inv_status draw_figures(document *report, report_folder *folder, inv_error *error)
{
    plotter canvas = {.folder = folder, .prefix = "figures/"};
    figures_draw_paper(&canvas, &report->run);
    figures_draw_tradeoffs(&canvas, &report->run);
    report->figures = canvas.figures;
    if (canvas.trouble)
        wording_remark(&report->run.memory, &report->omissions, "%s", canvas.trouble);
    free(canvas.trouble);
    if (canvas.status != INV_OK)
        *error = canvas.error;
    return canvas.status;
}

static inv_status save(document *report, report_folder *folder, inv_error *error)
{
    static const struct {
        const char *name;
        void (*write)(const document *report, FILE *out);
    } documents[] = {{"report.html", document_write_html},
                     {"report.md", document_write_markdown},
                     {"report.tex", document_write_latex}};
    const table *lists[] = {report->claims, report->tables, report->counters, report->setup};
    for (size_t i = 0; i < INV_COUNT(lists); i++)
        INV_TRY(save_tables(folder, lists[i], error));
    INV_TRY(draw_figures(report, folder, error));
    for (size_t i = 0; i < INV_COUNT(documents); i++) {
        inv_output output;
        INV_TRY(folder_open(folder, documents[i].name, &output, error));
        documents[i].write(report, output.file);
        INV_TRY(inv_output_commit(&output, error));
    }
    return folder_tidy(folder, error);
}

static void print_remarks(const document *report, const char *folder)
{
    for (size_t i = 0; i < report->run.warnings.count; i++)
        message("Warning: %s", report->run.warnings.at[i]);
    for (size_t i = 0; i < report->omissions.count; i++)
        message("%s", report->omissions.at[i]);
    char *page = path_join(folder, "report.html");
    message("The report is at %s", page);
    free(page);
}

static void destroy(document *report)
{
    table_destroy(report->claims);
    table_destroy(report->tables);
    table_destroy(report->counters);
    table_destroy(report->setup);
    figures_destroy(report->figures);
    inv_buffer_free(&report->style);
    paper_free(&report->printed);
    results_free(&report->run);
}

inv_status report_write(const char *folder, experiment_list known, inv_error *error)
{
    document report = {0};
    report_folder files = {.path = folder};
    inv_status status = build(&report, folder, known, error);
    if (status == INV_OK) {
        /* Files first: a reader that closes the pipe early must not cost them. */
        status = save(&report, &files, error);
        print_tables(&report);
    }
    if (status == INV_OK)
        print_remarks(&report, folder);
    folder_free(&files);
    destroy(&report);
    return status;
}
