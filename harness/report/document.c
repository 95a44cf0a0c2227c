/* Puts a report together: its warnings, its tables, and the order of its chapters. */
#include "harness/report/document.h"

#include "harness/report/rows.h"
#include "harness/report/tables/claims.h"
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"
#include "harness/results/fairness.h"
#include "harness/results/file.h"
#include "harness/results/reading.h"

#include <math.h>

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

inv_status document_build(document *report, const char *folder, experiment_list known,
                          const report_options *options, inv_error *error)
{
    *report =
        (document){.chapters = {
                       [CHAPTER_OVERVIEW] = {"summary", .heading = "Overview"},
                       [CHAPTER_WARNINGS] = {"warnings", .heading = "Warnings"},
                       [CHAPTER_METHODS] = {"tables", .heading = "All methods"},
                       [CHAPTER_CLAIMS] = {"verdicts", .heading = "Claims"},
                       [CHAPTER_PAPER] = {"paper", .heading = "The paper's tables and figures"},
                       [CHAPTER_DETAILS] = {"counters", .heading = "Latencies and counters"},
                       [CHAPTER_SETUP] = {"setup", .heading = "Set-up"},
                       [CHAPTER_OMISSIONS] = {"omissions", .heading = "Not in this report"},
                   }};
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

void document_order(document *report)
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

void document_free(document *report)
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
