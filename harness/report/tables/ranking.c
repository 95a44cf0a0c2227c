/* For each k, the time of a ranked query: a row for each method, and a column for each algorithm.
 */
#include "harness/report/cells.h"
#include "harness/report/rows.h"
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>

enum { ALGORITHMS = INV_RANK_BLOCK + 1 };

typedef struct builder {
    const results *run;
    const experiment *kind;
    bool percentiles;
    table *sheet;
    const results_record *columns[ALGORITHMS]; /* a record of each */
    size_t count;
    unit shown;
} builder;

static const results_record *record_at(const builder *work, results_key key, size_t column)
{
    key.mode = work->columns[column]->key.mode;
    return results_find(work->run, key);
}

static void add_percentiles(const builder *work, const char *section, results_key key)
{
    static const char *const names[] = {"p50_ns", "p95_ns", "p99_ns"};
    for (size_t i = 0; i < INV_COUNT(names); i++) {
        table_cell *cells = table_add_row(work->sheet, section, true);
        table_set(cells, TABLE_VALUE, "%s, %.3s",
                  caveat_method_label(work->run, results_method_named(work->run, key.method)),
                  names[i]);
        for (size_t column = 0; column < work->count; column++) {
            double value = record_metric(record_at(work, key, column), names[i]);
            if (!isnan(value))
                cell_set_reading(work->sheet, &cells[column + 1], reading_exact(value), work->shown,
                                 false);
        }
    }
}

static void add_method(const builder *work, const char *section, results_key key,
                       const results_method *method)
{
    key.method = method->name;
    if (!results_next(work->run, key, NULL)) {
        table_add_note(work->sheet, "%s has no ranked queries.",
                       caveat_method_label(work->run, method));
        return;
    }
    table_cell *cells = table_add_row(work->sheet, section, false);
    caveat_set_method(work->sheet, cells, work->run, method);
    bool any = false;
    for (size_t column = 0; column < work->count; column++) {
        const results_record *record = record_at(work, key, column);
        reading time = reading_of(record, "ns_per_query");
        if (isnan(time.value)) {
            caveat_set_absent(work->sheet, &cells[column + 1], work->run,
                              record ? record->key : key);
            continue;
        }
        any = true;
        cell_set_reading(work->sheet, &cells[column + 1], time, work->shown, true);
        caveat_note_time(work->sheet, work->run, key);
        results_key base = key;
        base.method = work->run->baseline->name;
        cell_compare(work->sheet, &cells[column + 1], work->run, record,
                     record_at(work, base, column), experiment_metric(work->kind, NULL));
    }
    if (any && work->percentiles)
        add_percentiles(work, section, key);
}

static void add_bounds(const builder *work, const char *section, results_key key, double postings)
{
    table_cell *cells = table_add_row(work->sheet, section, false);
    table_set(cells, TABLE_VALUE, "score bounds [bits a posting]");
    for (size_t column = 0; column < work->count; column++) {
        key.mode = work->columns[column]->key.mode;
        const results_record *record = NULL;
        while ((record = results_next(work->run, key, record)) && record->error)
            continue;
        double bits = 8 * record_metric(record, "bounds_bytes") / postings;
        if (isfinite(bits))
            cell_set_reading(work->sheet, &cells[column + 1], reading_exact(bits),
                             (unit){.size = 1}, false);
    }
}

static void add_section(const builder *work, const results_collection *collection,
                        const results_log *log)
{
    results_key key = {work->kind->name, collection->name, .queries = log->name};
    if (!results_next(work->run, key, NULL))
        return;
    caveat_note_collection(work->sheet, collection);
    caveat_note_log(work->sheet, collection, results_log_of(work->run, key));
    char *section = caveat_collection_label(collection);
    wording_append(&section, ", ", "%s", log->name);
    for (size_t i = 0; i < work->run->method_count; i++)
        add_method(work, section, key, &work->run->methods[i]);
    add_bounds(work, section, key, collection->postings);
    free(section);
}

static void add_columns(builder *work, double k)
{
    table_add_column(work->sheet, NULL, TABLE_NAMES, "method");
    for (size_t algorithm = 0; algorithm < ALGORITHMS; algorithm++) {
        const results_record *at = rows_ranked(work->run, work->kind, k, ranking_names[algorithm]);
        if (!at)
            continue;
        work->columns[work->count++] = at;
        table_add_column(work->sheet, NULL, TABLE_NUMBERS, "%s [%s]", at->algorithm,
                         work->shown.name);
        if (algorithm == INV_RANK_AND)
            table_add_note(work->sheet,
                           "The algorithm \"and\" ranks only the documents that hold every term. "
                           "The others all give the same answers.");
    }
}

static table *build(const results *run, const experiment *kind, double k, const char *prefix,
                    bool percentiles)
{
    char *name = format_text("%stop-%.0f", prefix, k);
    builder work = {
        run, kind, percentiles,
        table_create(name, NULL, "%s of a top-%.0f query", *prefix ? "Latency" : "Time", k),
        .shown =
            unit_for(run, (results_key){.experiment = kind->name}, experiment_metric(kind, NULL))};
    free(name);
    work.sheet->section_title = "data";
    char *scorer = caveat_scorer(run);
    table_add_note(work.sheet,
                   "%s Score bounds are shared by all methods, and count in no method's size.",
                   scorer);
    free(scorer);
    if (percentiles)
        table_add_note(work.sheet, "A method's time is the mean over the log. p50, p95 and p99 are "
                                   "percentiles of single queries.");
    add_columns(&work, k);
    for (size_t i = 0; i < run->collection_count; i++)
        for (size_t log = 0; log < run->collections[i].log_count; log++)
            add_section(&work, &run->collections[i], &run->collections[i].logs[log]);
    return work.sheet;
}

void tables_add_ranking(table **list, table **apart, const results *run)
{
    for (experiment_list kind = run->known; *kind; kind++) {
        for (double k = 0;
             experiment_needs(*kind, NEEDS_SCORES) && (k = rows_next_k(run, *kind, k)) > 0;) {
            table_append(list, build(run, *kind, k, "", !apart));
            if (apart)
                table_append(apart, build(run, *kind, k, "latency-", true));
        }
    }
}
