/* Writes a report in every format, and prints it. */
#include "harness/report/report.h"

#include "harness/report/document.h"
#include "harness/report/figures/figures.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"

#include <stdlib.h>

static inv_status save_tables(report_folder *folder, const table *sheet, inv_error *error)
{
    for (; sheet; sheet = sheet->next) {
        const struct {
            const char *ending;
            void (*write)(const table *sheet, FILE *out);
        } formats[] = {{"md", table_write_markdown},
                       {"csv", table_write_csv},
                       {"tex", sheet->abridged ? table_write_latex_paper : table_write_latex}};
        /* A table without rows is for scripts alone. */
        for (size_t i = 0; i < INV_COUNT(formats) - (sheet->row_count == 0); i++) {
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

static void take_figures(chapter *part, plotter *canvas)
{
    part->figures = canvas->figures;
    canvas->figures = NULL;
}

static inv_status draw_figures(document *report, report_folder *folder, inv_error *error)
{
    plotter canvas = {.folder = folder, .prefix = "figures/", .for_paper = report->shown.for_paper};
    figures_draw_pareto(&canvas, &report->shown);
    take_figures(&report->chapters[CHAPTER_OVERVIEW], &canvas);
    figures_draw_sweeps(&canvas, &report->shown);
    take_figures(&report->chapters[CHAPTER_METHODS], &canvas);
    figures_draw_paper(&canvas, &report->run);
    take_figures(&report->chapters[CHAPTER_PAPER], &canvas);
    report->trouble = arena_keep(&report->run.memory, canvas.trouble);
    if (canvas.trouble)
        wording_remark(&report->run.memory, &report->chapters[CHAPTER_OMISSIONS].sentences, "%s",
                       canvas.trouble);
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
    for (chapter_kind kind = 0; kind < CHAPTERS; kind++)
        INV_TRY(save_tables(folder, report->chapters[kind].tables, error));
    INV_TRY(save_tables(folder, report->no_claims, error));
    INV_TRY(draw_figures(report, folder, error));
    document_order(report);
    for (size_t i = 0; i < INV_COUNT(documents); i++) {
        inv_output output;
        INV_TRY(folder_open(folder, documents[i].name, &output, error));
        documents[i].write(report, output.file);
        INV_TRY(inv_output_commit(&output, error));
    }
    return folder_tidy(folder, error);
}

/* On a terminal the end stays in view, so what matters most comes last. */
static void print_tables(const document *report)
{
    static const chapter_kind order[] = {CHAPTER_DETAILS, CHAPTER_METHODS, CHAPTER_PAPER,
                                         CHAPTER_CLAIMS, CHAPTER_OVERVIEW};
    for (size_t i = 0; i < INV_COUNT(order); i++)
        for (const table *sheet = report->chapters[order[i]].tables; sheet; sheet = sheet->next)
            table_write_terminal(sheet, stdout);
    fflush(stdout);
}

static void print_remarks(const document *report, const char *page)
{
    texts omissions = report->chapters[CHAPTER_OMISSIONS].sentences;
    for (size_t i = 0; i < report->run.warnings.count; i++)
        message("Warning: %s", report->run.warnings.at[i]);
    for (size_t i = 0; i < omissions.count; i++)
        message("%s", omissions.at[i]);
    message("The report is at %s", page);
}

inv_status report_write(const char *folder, experiment_list known, const report_options *options,
                        inv_error *error)
{
    document report;
    report_folder files = {.path = folder};
    char *page = path_join(folder, "report.html");
    inv_status status = document_build(&report, folder, known, options, error);
    if (status == INV_OK) {
        /* Files first: a reader that closes the pipe early must not cost them. */
        status = save(&report, &files, error);
        if (!options->summary || status != INV_OK)
            print_tables(&report);
    }
    if (status == INV_OK)
        (options->summary ? document_print_summary : print_remarks)(&report, page);
    free(page);
    folder_free(&files);
    document_free(&report);
    return status;
}
