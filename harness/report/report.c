/* Puts a report together, and writes it in every format. */
#include "harness/report/report.h"

#include "harness/report/document.h"
#include "harness/report/figures/figures.h"
#include "harness/report/rows.h"
#include "harness/report/tables/claims.h"
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"
#include "harness/results/fairness.h"
#include "harness/results/file.h"
#include "harness/results/reading.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_COLUMNS_WITH_RATIOS = 7 };

static void add_warnings(results *run)
{
    fairness_warn(run);
    for (size_t i = 0; i < run->collection_count; i++) {
        char *notes = arena_keep(&run->memory, caveat_collection_notes(&run->collections[i]));
        if (notes)
            RESULTS_WARN(run, "%s", notes);
    }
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

static void add_tables(document *report)
{
    const results *run = &report->run;
    const paper *printed = &report->printed;
    chapter *parts = report->chapters;
    table **general = &parts[CHAPTER_METHODS].tables;
    table **papers = &parts[CHAPTER_PAPER].tables;
    table **details = &parts[CHAPTER_DETAILS].tables;
    report->glance = tables_overview(run, false);
    /* In a paper it is better whole than with its ratios, which the other tables have. */
    bool is_narrow = report->glance && report->glance->column_count <= MOST_COLUMNS_WITH_RATIOS;
    parts[CHAPTER_OVERVIEW].tables = tables_overview(run, is_narrow || !report->shown.for_paper);
    tables_add_methods(general, run, printed);
    tables_add_ranking(general, report->shown.for_paper ? details : NULL, run);
    tables_add_survey(general, run, printed);
    tables_add_collections(papers, run, printed);
    tables_add_paper(papers, run, printed);
    tables_add_regions(papers, run, printed);
    tables_add_ratios(papers, run, printed);
    tables_add_details(details, run);
    tables_add_setup(&parts[CHAPTER_SETUP].tables, run, report->shown.for_paper);
}

static inv_status add_claims(document *report, inv_error *error)
{
    claims_outcome outcome = {0};
    arena *memory = &report->run.memory;
    INV_TRY(claims_judge(&report->run, &report->printed, memory, &outcome, error));
    chapter *claims = &report->chapters[CHAPTER_CLAIMS];
    claims->sentences = outcome.digest;
    *(outcome.verdicts->row_count ? &claims->tables : &report->no_claims) = outcome.verdicts;
    if (outcome.unmeasured)
        wording_remark(memory, &report->chapters[CHAPTER_OMISSIONS].sentences, "%s",
                       outcome.unmeasured);
    return INV_OK;
}

static void finish_tables(const view *shown, table *sheet, bool abridged)
{
    for (; sheet; sheet = sheet->next) {
        caveat_note_tails(sheet, shown->run);
        for (size_t i = 0; i < sheet->row_count; i++)
            sheet->rows[i].strong = view_highlights(shown, sheet->rows[i].key);
        if (abridged)
            table_abridge(sheet);
    }
}

static inv_status build(document *report, const char *folder, experiment_list known,
                        const report_options *options, inv_error *error)
{
    INV_TRY(results_load(&report->run, folder, known, error));
    INV_TRY(view_open(&report->shown, &report->run, options, error));
    INV_TRY(paper_load(&report->printed, error));
    INV_TRY(page_read_style(&report->style, error));
    INV_TRY(page_read_script(&report->script, error));
    add_warnings(&report->run);
    report->chapters[CHAPTER_WARNINGS].sentences = report->run.warnings;
    add_omissions(&report->run, &report->chapters[CHAPTER_OMISSIONS].sentences);
    add_tables(report);
    INV_TRY(add_claims(report, error));
    for (chapter_kind kind = 0; kind < CHAPTERS; kind++)
        finish_tables(&report->shown, report->chapters[kind].tables,
                      options->for_paper || kind == CHAPTER_OVERVIEW);
    finish_tables(&report->shown, report->glance, true);
    return INV_OK;
}

static void order_chapters(document *report)
{
    static const chapter_kind reproduction[CHAPTERS] = {
        CHAPTER_CLAIMS,  CHAPTER_OVERVIEW, CHAPTER_WARNINGS, CHAPTER_PAPER,
        CHAPTER_METHODS, CHAPTER_DETAILS,  CHAPTER_SETUP,    CHAPTER_OMISSIONS};
    bool claims_lead = view_is_reproduction(&report->shown);
    size_t count = 0;
    for (chapter_kind place = 0; place < CHAPTERS; place++) {
        const chapter *part = &report->chapters[claims_lead ? reproduction[place] : place];
        if (part->sentences.count > 0 || part->tables || part->figures)
            report->order[count++] = part;
    }
}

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
    order_chapters(report);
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

static void destroy(document *report)
{
    for (chapter_kind kind = 0; kind < CHAPTERS; kind++) {
        table_destroy(report->chapters[kind].tables);
        figures_destroy(report->chapters[kind].figures);
    }
    table_destroy(report->glance);
    table_destroy(report->no_claims);
    inv_buffer_free(&report->style);
    inv_buffer_free(&report->script);
    paper_free(&report->printed);
    results_free(&report->run);
}

inv_status report_write(const char *folder, experiment_list known, const report_options *options,
                        inv_error *error)
{
    document report = {.chapters = {
                           [CHAPTER_OVERVIEW] = {"summary", "Overview"},
                           [CHAPTER_WARNINGS] = {"warnings", "Warnings"},
                           [CHAPTER_METHODS] = {"tables", "All methods"},
                           [CHAPTER_CLAIMS] = {"verdicts", "Claims"},
                           [CHAPTER_PAPER] = {"paper", "The paper's tables and figures"},
                           [CHAPTER_DETAILS] = {"counters", "Latencies and counters"},
                           [CHAPTER_SETUP] = {"setup", "Set-up"},
                           [CHAPTER_OMISSIONS] = {"omissions", "Not in this report"},
                       }};
    report_folder files = {.path = folder};
    char *page = path_join(folder, "report.html");
    inv_status status = build(&report, folder, known, options, error);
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
    destroy(&report);
    return status;
}
