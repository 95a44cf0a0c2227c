/* Sets a run beside the paper where the collections differ: absolute numbers then say little, but
 * each method's ratio to the optimal partitioning can be compared. */
#include "harness/report/cells.h"
#include "harness/report/rows.h"
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>

typedef struct ratio_section {
    const char *title;
    const char *experiment, *metric;
    const char *log; /* the run's name for it, or NULL */
} ratio_section;

/* A log that is not one of the paper's stands beside its TREC 2005. */
static const char *paper_log_for(const results *run, const char *log)
{
    for (size_t i = 0; i < run->collection_count && log; i++) {
        const char *theirs = paper_log(results_log_named(&run->collections[i], log));
        if (theirs)
            return theirs;
    }
    return "trec05";
}

static double paper_ratio(const paper *printed, paper_cell cell)
{
    double number = paper_number(printed, cell);
    cell.preset = PAPER_BASELINE;
    return number / paper_number(printed, cell);
}

static void fill_ours(table *sheet, table_cell *cell, const results *run,
                      const results_collection *collection, const ratio_section *section,
                      const results_method *method)
{
    results_key key = {section->experiment, collection->name, method->name, section->log,
                       section->log ? "daat" : NULL};
    results_key base = key;
    base.method = results_preset(run, PAPER_BASELINE)->name;
    reading ratio = reading_ratio(results_find(run, key), results_find(run, base), section->metric);
    if (isnan(ratio.value)) {
        caveat_set_absent(sheet, cell, run, key);
        return;
    }
    cell_set_reading(sheet, cell, ratio, (unit){.size = 1},
                     !wording_is(section->experiment, "space"));
    if (!wording_is(section->experiment, "space")) {
        caveat_note_time(sheet, run, key);
        caveat_note_time(sheet, run, base);
    }
    if (wording_is(section->experiment, "build"))
        table_add_note(sheet, "Building is not comparable: the paper's builds waited for a disk.");
    if (section->log)
        caveat_note_log(sheet, collection, results_log_named(collection, section->log));
}

static void add_section(table *sheet, const results *run, const paper *printed,
                        const ratio_section *section)
{
    results_key pattern = {section->experiment, .queries = section->log,
                           .mode = section->log ? "daat" : NULL};
    if (!results_next(run, pattern, NULL))
        return;
    for (size_t row = 0; row < run->method_count; row++) {
        const results_method *method = &run->methods[row];
        paper_cell theirs = {method->preset, printed->collections->name,
                             paper_log_for(run, section->log), section->metric, false};
        if (wording_is(method->preset, PAPER_BASELINE) ||
            (method->preset && isnan(paper_ratio(printed, theirs))))
            continue;
        table_cell *cell = table_add_row(sheet, section->title, false);
        caveat_set_method(sheet, cell++, run, method);
        for (size_t i = 0; i < run->collection_count; i++)
            fill_ours(sheet, cell++, run, &run->collections[i], section, method);
        for (size_t i = 0; i < printed->collection_count; i++) {
            theirs.collection = printed->collections[i].name;
            cell_set_paper(cell++, paper_ratio(printed, theirs), NAN, (unit){.size = 1});
        }
    }
}

static void add_sections(table *sheet, const results *run, const paper *printed)
{
    static const ratio_section fixed[] = {{"docs", "space", "docs_bpi", NULL},
                                          {"freqs", "space", "freqs_bpi", NULL},
                                          {"building", "build", "seconds", NULL}};
    bool has_freqs = false;
    for (size_t i = 0; i < run->collection_count; i++)
        has_freqs |= run->collections[i].has_freqs;
    for (size_t i = 0; i < INV_COUNT(fixed); i++)
        if (has_freqs || !wording_is(fixed[i].metric, "freqs_bpi"))
            add_section(sheet, run, printed, &fixed[i]);
    const char **logs = rows_logs(run);
    for (size_t i = 0; logs[i]; i++) {
        char *title = format_text("AND, %s (the paper: %s)", logs[i], paper_log_for(run, logs[i]));
        add_section(sheet, run, printed, &(ratio_section){title, "and", "ns_per_query", logs[i]});
        free(title);
    }
    free((void *)logs);
}

void tables_add_ratios(table **list, const results *run, const paper *printed)
{
    const results_method *baseline = results_preset(run, PAPER_BASELINE);
    if (!baseline || printed->collection_count == 0)
        return;
    table *sheet = table_create("ratios", NULL, "Beside the paper: ratios to %s",
                                caveat_method_label(run, baseline));
    sheet->section_title = "measure";
    table_add_column(sheet, NULL, TABLE_NAMES, "method");
    for (size_t i = 0; i < run->collection_count; i++) {
        char *label = caveat_collection_label(&run->collections[i]);
        table_add_column(sheet, "this run", TABLE_NUMBERS, "%s", label);
        free(label);
        caveat_note_collection(sheet, &run->collections[i]);
    }
    for (size_t i = 0; i < printed->collection_count; i++)
        table_add_column(sheet, "the paper", TABLE_NUMBERS, "%s", printed->collections[i].label);
    add_sections(sheet, run, printed);
    if (sheet->row_count > 0)
        table_append(list, sheet);
    else
        table_destroy(sheet);
}
