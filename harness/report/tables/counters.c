/* A table for each timed experiment and mode, with the median, the mean and every counter. */
#include "harness/report/caveats.h"
#include "harness/report/cells.h"
#include "harness/report/rows.h"
#include "harness/report/tables/tables.h"
#include "harness/report/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COUNTERS = 64 };

typedef struct counter_layout {
    const char *name, *title;
    const char *experiment, *mode, *metric;
} counter_layout;

typedef struct counter_table {
    const results *run;
    const counter_layout *layout;
    table *sheet;
    unit shown;
    const char *counters[MOST_COUNTERS]; /* those that some record has a value of */
    size_t count;
} counter_table;

static void add_counter(counter_table *work, const cJSON *counter)
{
    if (isnan(json_number(counter, "value")) || work->count == MOST_COUNTERS)
        return;
    for (size_t i = 0; i < work->count; i++)
        if (wording_is(work->counters[i], counter->string))
            return;
    work->counters[work->count++] = counter->string;
    const char *event = json_string(counter, "event");
    bool stands_in = event && !strstr(counter->string, event);
    table_add_column(work->sheet, NULL, TABLE_NUMBERS, "%s%s%s%s", counter->string,
                     stands_in ? " (as " : "", stands_in ? event : "", stands_in ? ")" : "");
}

/* One note for each run of counters that share a reason. */
static void note_unavailable(table *sheet, const cJSON *counter)
{
    char *names = NULL;
    for (; counter; counter = counter->next) {
        if (!isnan(json_number(counter, "value")))
            continue;
        const char *reason = json_string(counter, "unavailable");
        wording_append(&names, ", ", "%s", counter->string);
        if (wording_is(reason, json_string(counter->next, "unavailable")))
            continue;
        table_add_note(sheet, "Unavailable: %s (%s).", names, reason ? reason : "no reason given");
        free(names);
        names = NULL;
    }
    free(names);
}

static void add_columns(counter_table *work, results_key pattern)
{
    table_add_column(work->sheet, NULL, TABLE_NAMES, "method");
    table_add_column(work->sheet, NULL, TABLE_NUMBERS, "time [%s]", work->shown.name);
    table_add_column(work->sheet, NULL, TABLE_NUMBERS, "mean [%s]", work->shown.name);
    for (const results_record *at = NULL; (at = results_next(work->run, pattern, at));) {
        const cJSON *counters = json_member(at->json, "counters");
        const cJSON *first = counters ? counters->child : NULL;
        for (const cJSON *counter = first; counter; counter = counter->next)
            add_counter(work, counter);
        note_unavailable(work->sheet, first);
    }
    if (work->count == 0 && work->sheet->note_count == 0)
        table_add_note(work->sheet, "The run read no counters.");
    if (work->count > 0)
        table_add_note(work->sheet, "PAPI counts in user mode only.");
}

static void set_counter(table *sheet, table_cell *cell, double value)
{
    if (isnan(value))
        table_set(cell, TABLE_VALUE, "unavailable");
    else if (value >= 100)
        table_set_count(cell, value);
    else
        cell_set_reading(sheet, cell, reading_exact(value), (unit){.size = 1}, false);
}

static void add_row(counter_table *work, const char *section, const results_method *method,
                    results_key key)
{
    const results_record *record = rows_record(work->run, key);
    table_cell *cells = table_add_row(work->sheet, section, false);
    caveat_set_method(work->sheet, cells, work->run, method, NULL);
    reading time = reading_of(record, work->layout->metric);
    if (isnan(time.value)) {
        caveat_set_absent(work->sheet, &cells[1], work->run, key);
        return;
    }
    if (key.mode && !wording_is(record->key.mode, key.mode))
        caveat_mark_one_mode(work->sheet, cells);
    caveat_note_time(work->sheet, work->run, key);
    cell_set_reading(work->sheet, &cells[1], time, work->shown, true);
    cell_set_reading(work->sheet, &cells[2], reading_exact(time.mean), work->shown, false);
    const cJSON *counters = json_member(record->json, "counters");
    for (size_t i = 0; i < work->count; i++)
        set_counter(work->sheet, &cells[i + 3],
                    json_number(json_member(counters, work->counters[i]), "value"));
}

static void add_section(counter_table *work, const results_collection *collection,
                        const results_log *log)
{
    results_key key = {work->layout->experiment, collection->name, NULL, log ? log->name : NULL,
                       work->layout->mode};
    if (!results_next(work->run, key, NULL))
        return;
    caveat_note_collection(work->sheet, collection);
    caveat_note_log(work->sheet, collection, log);
    char *section = caveat_collection_label(collection);
    if (log)
        wording_append(&section, ", ", "%s", log->name);
    for (size_t i = 0; i < work->run->method_count; i++) {
        key.method = work->run->methods[i].name;
        add_row(work, section, &work->run->methods[i], key);
    }
    free(section);
}

static table *build(const results *run, const counter_layout *layout)
{
    results_key pattern = {layout->experiment, .mode = layout->mode};
    counter_table work = {run, layout, table_create(layout->name, NULL, "%s", layout->title),
                          .shown = unit_for(run, pattern, layout->metric, UNIT_NANOSECONDS)};
    work.sheet->section_title = "data";
    add_columns(&work, pattern);
    for (size_t i = 0; i < run->collection_count; i++) {
        const results_collection *collection = &run->collections[i];
        if (!layout->mode)
            add_section(&work, collection, NULL);
        for (size_t log = 0; log < collection->log_count && layout->mode; log++)
            add_section(&work, collection, &collection->logs[log]);
    }
    return work.sheet;
}

void tables_add_counters(table **list, const results *run)
{
    static const counter_layout layouts[] = {
        {"counters-and-daat", "Counters per AND query, daat mode", "and", "daat", "ns_per_query"},
        {"counters-and-block", "Counters per AND query, block mode", "and", "block",
         "ns_per_query"},
        {"counters-or-daat", "Counters per OR query, daat mode", "or", "daat", "ns_per_query"},
        {"counters-or-block", "Counters per OR query, block mode", "or", "block", "ns_per_query"},
        {"counters-decode", "Counters per decoded docID", "decode", NULL, "ns_per_int"},
    };
    for (size_t i = 0; i < INV_COUNT(layouts); i++)
        if (rows_have(run, layouts[i].experiment, layouts[i].mode))
            table_append(list, build(run, &layouts[i]));
}
