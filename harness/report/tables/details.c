/* The tables with the details of a time, in a section for each collection and log: one with the
 * mean and every counter, and one with percentiles and the means by the number of terms. */
#include "harness/report/cells.h"
#include "harness/report/rows.h"
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct details {
    const results *run;
    const metric_spec *time;
    results_key pattern;
    table *sheet;
    unit shown;
    texts counters, metrics; /* of the columns after the time */
    arena memory;
} details;

/* One note for each run of counters that share a reason. */
static void add_counters(details *work, const results_record *record)
{
    char *names = NULL;
    for (size_t i = 0; i < record->counter_count; i++) {
        const results_counter *read = &record->counters[i];
        size_t known = 0;
        while (known < work->counters.count && !wording_is(work->counters.at[known], read->name))
            known++;
        if (!isnan(read->value) && known == work->counters.count) {
            *APPEND(&work->memory, work->counters.at, work->counters.count) = read->name;
            bool stands_in = read->event && !strstr(read->name, read->event);
            table_add_column(work->sheet, NULL, TABLE_NUMBERS, "%s%s%s%s", read->name,
                             stands_in ? " (as " : "", stands_in ? read->event : "",
                             stands_in ? ")" : "");
            table_add_note(work->sheet, "PAPI counts in user mode only.");
        }
        if (!isnan(read->value))
            continue;
        wording_append(&names, ", ", "%s", read->name);
        if (i + 1 < record->counter_count && wording_is(read->unavailable, read[1].unavailable))
            continue;
        table_add_note(work->sheet, "Unavailable: %s (%s).", names,
                       read->unavailable ? read->unavailable : "no reason given");
        free(names);
        names = NULL;
    }
    free(names);
}

static void add_counter_columns(details *work)
{
    table_add_column(work->sheet, NULL, TABLE_NUMBERS, "mean [%s]", work->shown.name);
    *APPEND(&work->memory, work->metrics.at, work->metrics.count) = NULL;
    for (const results_record *at = NULL; (at = results_next(work->run, work->pattern, at));)
        add_counters(work, at);
    if (work->sheet->note_count == 0)
        table_add_note(work->sheet, "The run read no counters.");
}

/* Adds the column if some record has the metric. Takes over both strings. */
static void add_metric_column(details *work, const char *group, char *metric, char *title)
{
    const results_record *at = NULL;
    while ((at = results_next(work->run, work->pattern, at)) && isnan(record_metric(at, metric)))
        continue;
    arena_keep(&work->memory, metric);
    if (at) {
        *APPEND(&work->memory, work->metrics.at, work->metrics.count) = metric;
        table_add_column(work->sheet, group, TABLE_NUMBERS, "%s [%s]", title, work->shown.name);
    }
    free(title);
}

static void add_latency_columns(details *work)
{
    static const int percents[] = {50, 95, 99};
    for (size_t i = 0; i < INV_COUNT(percents); i++)
        add_metric_column(work, "percentile", format_text("p%d_ns", percents[i]),
                          format_text("%d", percents[i]));
    for (int terms = 1; terms <= RESULTS_MAX_TERMS; terms++)
        add_metric_column(work, "mean by number of terms", format_text("ns_terms_%d", terms),
                          format_text("%d%s", terms, terms == RESULTS_MAX_TERMS ? "+" : ""));
    table_add_note(work->sheet, "Percentiles and means by terms come from passes of their own, "
                                "which read the clock after each query.");
}

static void add_row(details *work, const char *section, const results_method *method,
                    results_key key)
{
    const results_record *record = rows_record(work->run, key);
    table_cell *cell = table_add_row(work->sheet, section, false);
    caveat_set_method(work->sheet, cell, work->run, method);
    reading time = reading_of(record, work->time->name);
    if (isnan(time.value)) {
        caveat_set_absent(work->sheet, &cell[1], work->run, key);
        return;
    }
    if (key.mode && !wording_is(record->key.mode, key.mode))
        caveat_mark_one_mode(work->sheet, cell, key.mode);
    caveat_note_time(work->sheet, work->run, key);
    cell_set_reading(work->sheet, ++cell, time, work->shown, true);
    for (size_t i = 0; i < work->metrics.count; i++) {
        double value = work->metrics.at[i] ? record_metric(record, work->metrics.at[i]) : time.mean;
        table_set(++cell, TABLE_VALUE, "n/a");
        if (!isnan(value))
            cell_set_reading(work->sheet, cell, reading_exact(value), work->shown, false);
    }
    for (size_t i = 0; i < work->counters.count; i++) {
        double value = record_counter(record, work->counters.at[i])->value;
        table_set(++cell, TABLE_VALUE, "unavailable");
        if (value >= 100)
            table_set_count(cell, value);
        else if (!isnan(value))
            cell_set_reading(work->sheet, cell, reading_exact(value), (unit){.size = 1}, false);
    }
}

static void add_section(details *work, const results_collection *collection, const results_log *log)
{
    results_key key = work->pattern;
    key.collection = collection->name;
    key.queries = log ? log->name : NULL;
    if (!results_next(work->run, key, NULL))
        return;
    caveat_note_collection(work->sheet, collection);
    caveat_note_log(work->sheet, collection, results_log_of(work->run, key));
    char *section = caveat_collection_label(collection);
    if (log)
        wording_append(&section, ", ", "%s", log->name);
    for (size_t i = 0; i < work->run->method_count; i++) {
        key.method = work->run->methods[i].name;
        add_row(work, section, &work->run->methods[i], key);
    }
    free(section);
}

/* NULL if the run has nothing for it. */
static table *build(const results *run, const experiment *kind, const char *mode, bool latencies)
{
    details work = {run, experiment_metric(kind, NULL), .pattern = {kind->name, .mode = mode}};
    char *name = format_text("%s-%s%s%s", latencies ? "latency" : "counters", kind->name,
                             mode ? "-" : "", mode ? mode : "");
    work.sheet = table_create(arena_keep(&work.memory, name), NULL, "%s per %s%s%s%s",
                              latencies ? "Latency" : "Counters", kind->each, mode ? ", " : "",
                              mode ? mode : "", mode ? " mode" : "");
    work.sheet->section_title = "data";
    work.shown = unit_for(run, work.pattern, work.time);
    table_add_column(work.sheet, NULL, TABLE_NAMES, "method");
    table_add_column(work.sheet, NULL, TABLE_NUMBERS, "time [%s]", work.shown.name);
    (latencies ? add_latency_columns : add_counter_columns)(&work);
    for (size_t i = 0; i < run->collection_count && work.metrics.count > 0; i++) {
        const results_collection *collection = &run->collections[i];
        if (!experiment_needs(kind, NEEDS_LOG))
            add_section(&work, collection, NULL);
        for (size_t log = 0; log < collection->log_count; log++)
            add_section(&work, collection, &collection->logs[log]);
    }
    arena_free(&work.memory);
    if (work.sheet->row_count > 0)
        return work.sheet;
    table_destroy(work.sheet);
    return NULL;
}

/* Their percentiles are in the table of each k. */
static void add_ranked_counters(table **list, const results *run, const experiment *kind)
{
    for (const results_record *at = NULL;
         (at = results_next(run, (results_key){.experiment = kind->name}, at));) {
        bool is_plain =
            strspn(at->key.mode, "abcdefghijklmnopqrstuvwxyz0123456789-") == strlen(at->key.mode);
        if (is_plain &&
            results_next(run, (results_key){kind->name, .mode = at->key.mode}, NULL) == at)
            table_append(list, build(run, kind, at->key.mode, false));
    }
}

void tables_add_details(table **list, const results *run)
{
    for (int latencies = 1; latencies >= 0; latencies--) {
        for (experiment_list kind = run->known; *kind; kind++) {
            const char *const *mode = (*kind)->variants;
            if (experiment_needs(*kind, NEEDS_SCORES) && !latencies)
                add_ranked_counters(list, run, *kind);
            else if ((*kind)->ask && !mode && !experiment_needs(*kind, NEEDS_SCORES))
                table_append(list, build(run, *kind, NULL, latencies));
            for (; mode && *mode; mode++)
                table_append(list, build(run, *kind, *mode, latencies));
        }
    }
}
