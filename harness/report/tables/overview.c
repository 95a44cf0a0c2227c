/* The overview: a row for each method, with its size and every time that the run measured, in a
 * section for each collection. */
#include "harness/report/cells.h"
#include "harness/report/rows.h"
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct overview_column {
    const experiment *kind;
    const metric_spec *what;
    const char *mode; /* NULL without queries */
    size_t log;       /* among those of a collection that the experiment took */
    unit shown;
} overview_column;

typedef struct builder {
    const results *run;
    bool compared;
    table *sheet;
    overview_column *columns; /* the table's, but for its first */
    size_t count;
    char *logs; /* which log each experiment took */
    arena memory;
} builder;

static const results_log *log_at(const results *run, const results_collection *collection,
                                 const experiment *kind, size_t place)
{
    for (size_t i = 0; i < collection->log_count; i++) {
        results_key pattern = {kind->name, collection->name, .queries = collection->logs[i].name};
        if (results_next(run, pattern, NULL) && place-- == 0)
            return &collection->logs[i];
    }
    return NULL;
}

/* What the collections call that log; NULL if none has it. */
static const char *name_log(builder *work, const experiment *kind, size_t place)
{
    texts names = {0};
    for (size_t i = 0; i < work->run->collection_count; i++) {
        const results_log *log = log_at(work->run, &work->run->collections[i], kind, place);
        if (log)
            wording_remark(&work->memory, &names, "%s", log->name);
    }
    char *joined = NULL;
    for (size_t i = 0; i < names.count; i++)
        wording_append(&joined, " or ", "%s", names.at[i]);
    return arena_keep(&work->memory, joined);
}

static void add_column(builder *work, overview_column column, const char *group, const char *title)
{
    results_key pattern = {column.kind->name, .mode = column.mode};
    if (!rows_measured(work->run, pattern, column.what->name))
        return;
    column.shown = unit_for(work->run, pattern, column.what);
    *APPEND(&work->memory, work->columns, work->count) = column;
    table_add_column(work->sheet, group, TABLE_NUMBERS, "%s [%s]", title, column.shown.name);
}

/* Short enough to stand over two narrow columns. */
static const char *name_queries(builder *work, const overview_column *column)
{
    const char *label = column->what->label;
    const char *rest = strstr(label, " with frequencies");
    return rest ? arena_keep(&work->memory, format_text("%.*s + freqs", (int)(rest - label), label))
                : label;
}

static void add_query_column(builder *work, overview_column column, const results_record *ranked)
{
    char *group = ranked ? format_text("top-%.0f", ranked->k)
                         : format_text("%s", name_queries(work, &column));
    if (name_log(work, column.kind, 1))
        wording_append(&group, ", ", "%s", name_log(work, column.kind, column.log));
    add_column(work, column, group, ranked ? ranked->algorithm : column.mode);
    free(group);
}

static void add_ranked_columns(builder *work, overview_column column)
{
    for (double k = 0; (k = rows_next_k(work->run, column.kind, k)) > 0;) {
        for (const char *const *algorithm = ranking_names; *algorithm; algorithm++) {
            const results_record *record = rows_ranked(work->run, column.kind, k, *algorithm);
            column.mode = record ? record->key.mode : NULL;
            if (record)
                add_query_column(work, column, record);
        }
    }
}

static void add_time_columns(builder *work, const experiment *kind)
{
    overview_column column = {kind, .what = experiment_metric(kind, NULL)};
    if (!column.what || kind->survey)
        return;
    if (!kind->ask)
        add_column(work, column, NULL, column.what->label);
    else if (!experiment_needs(kind, NEEDS_LOG))
        add_column(work, column, column.what->label,
                   experiment_needs(kind, NEEDS_FREQS) ? "freqs" : "docs");
    for (; name_log(work, kind, column.log); column.log++) {
        if (experiment_needs(kind, NEEDS_SCORES))
            add_ranked_columns(work, column);
        for (const char *const *mode = kind->variants; mode && *mode; mode++) {
            column.mode = *mode;
            add_query_column(work, column, NULL);
        }
    }
    if (column.log == 1)
        wording_append(&work->logs, "; ", "%s for %s", name_log(work, kind, 0),
                       name_queries(work, &column));
}

static void fill_cell(builder *work, const overview_column *column,
                      const results_collection *collection, const results_method *method,
                      table_cell *cell)
{
    const results *run = work->run;
    const results_log *log = log_at(run, collection, column->kind, column->log);
    results_key key = {column->kind->name, collection->name, method->name, log ? log->name : NULL,
                       column->mode};
    const results_record *record = results_find(run, key);
    reading value = reading_of(record, column->what->name);
    if (isnan(value.value)) {
        caveat_set_absent(work->sheet, cell, run, key);
        if (!record && column->kind->variants && rows_record(run, key))
            table_add_long_note(work->sheet, CAVEAT_LACKING, "%s has no %s mode.",
                                caveat_method_label(run, method), key.mode);
        return;
    }
    bool timed = column->what->kind == METRIC_TIME;
    cell_set_reading(work->sheet, cell, value, column->shown, timed);
    cell->contends = true;
    caveat_note_log(work->sheet, collection, results_log_of(run, key));
    if (timed)
        caveat_note_time(work->sheet, run, key);
    key.method = run->baseline->name;
    if (work->compared)
        cell_compare(work->sheet, cell, run, record, results_find(run, key), column->what);
}

static void add_section(builder *work, const results_collection *collection)
{
    const results *run = work->run;
    char *section = caveat_collection_label(collection);
    caveat_note_collection(work->sheet, collection);
    for (const results_method *at = run->methods; at < run->methods + run->method_count; at++) {
        table_cell *cells = table_add_row(work->sheet, section, false);
        caveat_set_method(work->sheet, cells, run, at);
        for (size_t i = 0; i < work->count; i++)
            fill_cell(work, &work->columns[i], collection, at, &cells[i + 1]);
    }
    free(section);
}

table *tables_overview(const results *run, bool compared)
{
    builder work = {run, compared,
                    .sheet = table_create("overview", NULL, "Space and time of each method")};
    work.sheet->section_title = "collection";
    table_add_column(work.sheet, NULL, TABLE_NAMES, "method");
    const experiment *space = experiment_named(run->known, "space");
    const char *const sizes[] = {"docs_bpi", "freqs_bpi"};
    for (size_t i = 0; i < INV_COUNT(sizes); i++) {
        const metric_spec *what = experiment_metric(space, sizes[i]);
        add_column(&work, (overview_column){space, .what = what}, "space", what->label);
    }
    for (experiment_list kind = run->known; *kind; kind++)
        add_time_columns(&work, *kind);
    const char **logs = arena_keep(&work.memory, (void *)rows_logs(run));
    if (work.logs && logs[0] && logs[1])
        table_add_note(work.sheet, "Query logs: %s.", work.logs);
    for (size_t i = 0; i < run->collection_count && work.count > 0; i++)
        add_section(&work, &run->collections[i]);
    free(work.logs);
    arena_free(&work.memory);
    if (work.sheet->row_count == 0) {
        table_destroy(work.sheet);
        return NULL;
    }
    table_mark_best(work.sheet);
    return work.sheet;
}
