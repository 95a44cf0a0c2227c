/* Lays out the columns of a grid, then fills a row for each method. */
#include "harness/report/tables/grid.h"

#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>

typedef struct grid_column {
    const results_collection *collection;
    const experiment *kind;
    const metric_spec *what;
    const results_log *log; /* where the table has no section for each log */
    unit shown;
} grid_column;

typedef struct builder {
    const results *run;
    const paper *printed;
    const grid *layout;
    table *sheet;
    grid_column *columns; /* the table's, but for its first */
    size_t count;
    bool by_log;
} builder;

static bool is_query(const builder *work, const quantity *what)
{
    return experiment_needs(experiment_named(work->run->known, what->experiment), NEEDS_LOG);
}

/* Of the logs that the experiment took, TREC 2005, as in the paper's Table 2, or else the first. */
static const results_log *preferred_log(const builder *work, const results_collection *collection,
                                        const experiment *kind)
{
    const results_log *chosen = NULL;
    for (const results_log *log = collection->logs;
         log && log < collection->logs + collection->log_count; log++)
        if (results_next(work->run,
                         (results_key){kind->name, collection->name, .queries = log->name}, NULL) &&
            (!chosen ||
             (wording_is(paper_log(log), "trec05") && !wording_is(paper_log(chosen), "trec05"))))
            chosen = log;
    return chosen;
}

static void add_column(builder *work, const results_collection *collection, const quantity *asked)
{
    const experiment *kind = experiment_named(work->run->known, asked->experiment);
    const metric_spec *what = experiment_metric(kind, asked->metric);
    const results_log *log =
        is_query(work, asked) && !work->by_log ? preferred_log(work, collection, kind) : NULL;
    results_key pattern = {kind->name, collection->name, NULL, log ? log->name : NULL,
                           kind->variants ? work->layout->mode : NULL};
    if (!rows_measured(work->run, pattern, what->name))
        return;
    unit shown = unit_for(work->run, pattern, what);
    work->columns[work->count++] = (grid_column){collection, kind, what, log, shown};
    char *group = caveat_collection_label(collection);
    table_add_column(work->sheet, group, TABLE_NUMBERS, "%s%s%s [%s]", what->label, log ? " " : "",
                     log ? log->name : "", shown.name);
    free(group);
    caveat_note_collection(work->sheet, collection);
}

static const results_log *log_of(const grid_column *column, const char *section)
{
    return section ? results_log_named(column->collection, section) : column->log;
}

static results_key key_of(const builder *work, const grid_column *column, const char *section,
                          const results_method *method)
{
    const char *log = column->log ? column->log->name : section;
    return (results_key){column->kind->name, column->collection->name, method->name, log,
                         log ? work->layout->mode : NULL};
}

/* Returns true if the cell holds a time of another mode than the table's. */
static bool fill_cell(builder *work, const grid_column *column, const char *section,
                      const results_method *method, table_cell *cell)
{
    const metric_spec *what = column->what;
    bool timed = what->kind == METRIC_TIME;
    results_key key = key_of(work, column, section, method);
    const results_record *record = rows_record(work->run, key);
    reading value = reading_of(record, what->name);
    if (wording_is(what->unit, "bits"))
        value = reading_exact(value.value / column->collection->postings);
    if (isnan(value.value)) {
        caveat_set_absent(work->sheet, cell, work->run, key);
        return false;
    }
    cell_set_reading(work->sheet, cell, value, column->shown, timed);
    caveat_note_log(work->sheet, column->collection, log_of(column, section));
    if (timed)
        caveat_note_time(work->sheet, work->run, key);
    const results_method *baseline = rows_baseline(work->run, work->layout->rows);
    if (baseline)
        cell_compare(work->sheet, cell, work->run, record,
                     rows_record(work->run, key_of(work, column, section, baseline)), what);
    return key.mode && !wording_is(record->key.mode, key.mode);
}

static double paper_value(const builder *work, const grid_column *column, const char *section,
                          const results_method *method)
{
    if (!work->layout->number ||
        (column->kind->variants && !wording_is(work->layout->mode, "daat")))
        return NAN;
    return paper_number(work->printed,
                        (paper_cell){method->preset, column->collection->paper,
                                     paper_log(log_of(column, section)), column->what->name,
                                     work->layout->rows == ROWS_FAMILY});
}

static void add_paper_row(builder *work, const char *section, const results_method *method,
                          const char *label)
{
    table_cell *cells = NULL;
    for (size_t i = 0; i < work->count; i++) {
        const grid_column *column = &work->columns[i];
        double theirs = paper_value(work, column, section, method);
        if (isnan(theirs))
            continue;
        if (!cells) {
            cells = table_add_row(work->sheet, section, true);
            table_set(cells, TABLE_VALUE, "%s, in the paper", label);
        }
        const results_record *ours = rows_record(work->run, key_of(work, column, section, method));
        cell_set_paper(&cells[i + 1], theirs, record_metric(ours, column->what->name),
                       column->shown);
        if (column->what->kind == METRIC_TIME)
            table_add_long_note(work->sheet, "The paper's times are means, from another machine.",
                                "The paper's times are means, from another machine: %s.",
                                work->printed->machine);
    }
}

static void add_row(builder *work, const char *section, const results_method *method)
{
    const char *label = caveat_method_label(work->run, method);
    if (work->layout->rows == ROWS_FAMILY && wording_is(method->preset, "vbyte"))
        table_add_note(work->sheet, "%s is the paper's Masked-VByte, after its decoder.", label);
    table_cell *cells = table_add_row(work->sheet, section, false);
    bool other_mode = false;
    for (size_t i = 0; i < work->count; i++)
        other_mode |= fill_cell(work, &work->columns[i], section, method, &cells[i + 1]);
    caveat_set_method(work->sheet, cells, work->run, method);
    if (other_mode)
        caveat_mark_one_mode(work->sheet, cells, work->layout->mode);
    add_paper_row(work, section, method, label);
}

static void add_rows(builder *work, const results_method *const *methods)
{
    const char **logs = rows_logs(work->run);
    for (size_t i = 0; work->by_log ? logs[i] != NULL : i == 0; i++) {
        const char *section = work->by_log ? logs[i] : NULL;
        results_key pattern = {work->layout->quantities[0].experiment, .queries = section};
        if (section && !results_next(work->run, pattern, NULL))
            continue;
        for (size_t row = 0; methods[row]; row++)
            add_row(work, section, methods[row]);
    }
    free((void *)logs);
}

/* The title of a general table names its mode already. */
static void note_mode(table *sheet, const grid *layout)
{
    const char *note = wording_is(layout->mode, "daat")
                           ? "Queries run in daat mode, the paper's protocol."
                           : "Queries run in block mode, each method's fastest way, which is not "
                             "the paper's protocol.";
    table_add_long_note(sheet, layout->number ? note : NULL, "%s", note);
}

table *grid_build(const results *run, const paper *printed, const grid *layout)
{
    builder work = {run, printed, layout, .count = 0};
    work.by_log = is_query(&work, layout->quantities);
    work.sheet = table_create(layout->name, layout->number, "%s", layout->title);
    work.sheet->section_title = "log";
    work.columns = allocate(run->collection_count * GRID_MAX_QUANTITIES, sizeof *work.columns);
    table_add_column(work.sheet, NULL, TABLE_NAMES, "method");
    bool has_queries = false;
    for (size_t i = 0; i < run->collection_count; i++)
        for (size_t at = 0; at < GRID_MAX_QUANTITIES && layout->quantities[at].metric; at++)
            add_column(&work, &run->collections[i], &layout->quantities[at]);
    for (size_t i = 0; i < work.count; i++)
        has_queries |= work.columns[i].kind->variants != NULL;
    if (has_queries)
        note_mode(work.sheet, layout);

    const results_method **methods = rows_methods(run, layout->rows);
    if (work.count > 0)
        add_rows(&work, methods);
    free((void *)methods);
    free(work.columns);
    if (work.sheet->row_count > 0)
        return work.sheet;
    table_destroy(work.sheet);
    return NULL;
}
