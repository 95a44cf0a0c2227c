/* Tables 11 to 13 of Pibiri and Venturini's survey. A collection follows its protocol if it keeps
 * only the lists of over 4,096 postings, and has a log whose queries all have 2 terms. */
#include "harness/report/cells.h"
#include "harness/report/rows.h"
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>

enum { MIN_LENGTH = 4096 };
/* Queries are grouped by their terms: 2, 3, 4, and 5 or more. The mean follows the groups. */
enum { LEAST_TERMS = 2, GROUPS = 4 };

typedef struct builder {
    const results *run;
    const paper *printed;
    table *sheet;
    const char *experiment; /* "and" or "or" */
} builder;

static bool is_group(const results_log *log, size_t group)
{
    double within = 0;
    for (size_t terms = LEAST_TERMS + group; terms <= log->by_terms.count; terms++)
        if (terms == LEAST_TERMS + group || group == GROUPS - 1)
            within += log->by_terms.at[terms - 1];
    return within == log->count;
}

/* The first log of the group that the experiment took; any experiment, if that is NULL. */
static const results_log *log_of(const results *run, const results_collection *collection,
                                 const char *experiment_name, size_t group)
{
    for (size_t i = 0; collection->min_length == MIN_LENGTH && i < collection->log_count; i++) {
        const results_log *log = &collection->logs[i];
        results_key pattern = {experiment_name, collection->name, .queries = log->name};
        if (is_group(log, group) && results_next(run, pattern, NULL))
            return log;
    }
    return NULL;
}

/* The survey's cells for a method on one of its collections, or NULL. */
static const cJSON *theirs(const builder *work, const results_method *method, size_t collection)
{
    const char *name = method->preset ? method->preset : method->engine;
    if (!method->preset && method->codecs.count == 1 && wording_is(method->codecs.at[0], "delta"))
        name = "delta"; /* its only method that is no preset */
    const cJSON *row = name ? json_member(work->printed->survey.methods, name) : NULL;
    return json_member(row, work->printed->collections[collection].name);
}

static void start(builder *work, const char *name, const char *title)
{
    work->sheet = table_create(name, NULL, "%s, by the survey's protocol", title);
    table_add_column(work->sheet, NULL, TABLE_NAMES, "method");
    table_add_note(
        work->sheet,
        "The survey's numbers are from %s. They are for other collections, in URL order, "
        "on another machine: %s.",
        work->printed->survey.citation, work->printed->survey.machine);
}

static void add_space_columns(table *sheet, char *group)
{
    table_add_column(sheet, group, TABLE_NUMBERS, "docs [bpi]");
    table_add_column(sheet, group, TABLE_NUMBERS, "decoding [ns]");
    free(group);
}

static void set_measured(const builder *work, table_cell *cell, results_key key, const char *metric,
                         unit shown)
{
    reading value = reading_of(rows_record(work->run, key), metric);
    bool timed = !wording_is(key.experiment, "space");
    if (isnan(value.value)) {
        caveat_set_absent(work->sheet, cell, work->run, key);
        return;
    }
    cell_set_reading(work->sheet, cell, value, shown, timed);
    if (timed)
        caveat_note_time(work->sheet, work->run, key);
}

static void add_space_row(const builder *work, const results_method *method)
{
    static const unit plain = {.size = 1};
    const results *run = work->run;
    table_cell *cell = table_add_row(work->sheet, NULL, false);
    caveat_set_method(work->sheet, cell++, run, method);
    for (size_t i = 0; i < run->collection_count; i++) {
        if (!log_of(run, &run->collections[i], NULL, 0))
            continue;
        results_key key = {"space", run->collections[i].name, .method = method->name};
        set_measured(work, cell++, key, "docs_bpi", plain);
        key.experiment = "decode";
        set_measured(work, cell++, key, "ns_per_int", plain);
    }
    for (size_t i = 0; i < work->printed->collection_count; i++) {
        cell_set_paper(cell++, json_number(theirs(work, method, i), "docs_bpi"), NAN, plain);
        cell_set_paper(cell++, json_number(theirs(work, method, i), "ns_per_int"), NAN, plain);
    }
}

static table *build_space(builder work)
{
    start(&work, "survey-space", "Space and decoding");
    for (size_t i = 0; i < work.run->collection_count; i++) {
        const results_collection *collection = &work.run->collections[i];
        if (log_of(work.run, collection, NULL, 0)) {
            add_space_columns(work.sheet, caveat_collection_label(collection));
            caveat_note_collection(work.sheet, collection);
        }
    }
    for (size_t i = 0; i < work.printed->collection_count; i++)
        add_space_columns(work.sheet,
                          format_text("%s, in the survey", work.printed->collections[i].label));
    for (size_t i = 0; i < work.run->method_count; i++)
        add_space_row(&work, &work.run->methods[i]);
    return work.sheet;
}

/* Fills the cell with a mean, and the next with its ratio to that of VByte. */
static void set_mean(table_cell *cell, double mean, double of_vbyte, unit shown)
{
    cell_set_paper(cell, mean, NAN, shown);
    cell_set_paper(cell + 1, mean / of_vbyte, NAN, (unit){.size = 1});
}

static results_key key_of(const builder *work, const results_collection *collection,
                          const results_method *method, size_t group)
{
    const results_log *log = log_of(work->run, collection, work->experiment, group);
    return (results_key){work->experiment, collection->name, method->name, log ? log->name : "",
                         "daat"};
}

static double our_mean(const builder *work, const results_collection *collection,
                       const results_method *method)
{
    double sum = method ? 0 : NAN;
    for (size_t group = 0; method && group < GROUPS; group++)
        sum += record_metric(rows_record(work->run, key_of(work, collection, method, group)),
                             "ns_per_query");
    return sum / GROUPS;
}

static void add_our_section(const builder *work, const results_collection *collection)
{
    const results *run = work->run;
    unit shown = unit_for(run, (results_key){work->experiment, .collection = collection->name},
                          experiment_metric(experiment_named(run->known, work->experiment), NULL));
    char *section = caveat_collection_label(collection);
    wording_append(&section, " ", "[%s]", shown.name);
    caveat_note_collection(work->sheet, collection);
    for (size_t group = 0; group < GROUPS; group++)
        caveat_note_log(work->sheet, collection, log_of(run, collection, work->experiment, group));
    for (const results_method *at = run->methods; at < run->methods + run->method_count; at++) {
        table_cell *cells = table_add_row(work->sheet, section, false);
        caveat_set_method(work->sheet, cells, run, at);
        if (at->only_mode && !wording_is(at->only_mode, "daat"))
            caveat_mark_one_mode(work->sheet, cells, "daat");
        for (size_t group = 0; group < GROUPS; group++)
            set_measured(work, &cells[1 + group], key_of(work, collection, at, group),
                         "ns_per_query", shown);
        set_mean(&cells[1 + GROUPS], our_mean(work, collection, at),
                 our_mean(work, collection, results_preset(run, "vbyte")), shown);
    }
    free(section);
}

static double their_time(const builder *work, const results_method *method, size_t collection,
                         int group)
{
    const cJSON *times = json_member(theirs(work, method, collection), work->experiment);
    return cJSON_GetNumberValue(cJSON_GetArrayItem(times, group));
}

static void add_their_section(const builder *work, size_t collection)
{
    static const unit printed = {.size = 1, .fewer_decimals = 1};
    static const results_method vbyte = {.preset = "vbyte"};
    const results *run = work->run;
    char *section =
        format_text("%s, in the survey [ms]", work->printed->collections[collection].label);
    for (const results_method *at = run->methods; at < run->methods + run->method_count; at++) {
        if (!theirs(work, at, collection))
            continue;
        table_cell *cells = table_add_row(work->sheet, section, false);
        table_set(cells, TABLE_VALUE, "%s", caveat_method_label(run, at));
        work->sheet->rows[work->sheet->row_count - 1].key = at->name;
        for (int group = 0; group < GROUPS; group++)
            cell_set_paper(&cells[1 + group], their_time(work, at, collection, group), NAN,
                           printed);
        set_mean(&cells[1 + GROUPS], their_time(work, at, collection, GROUPS),
                 their_time(work, &vbyte, collection, GROUPS), printed);
    }
    free(section);
}

static bool has_section(const builder *work, const results_collection *collection)
{
    return log_of(work->run, collection, work->experiment, 0) != NULL;
}

static bool has_any_section(const builder *work)
{
    for (size_t i = 0; work->run->method_count > 0 && i < work->run->collection_count; i++)
        if (has_section(work, &work->run->collections[i]))
            return true;
    return false;
}

static table *build_queries(builder work, const char *name, const char *title)
{
    static const char *const titles[] = {"2 terms",   "3 terms", "4 terms",
                                         "5 or more", "mean",    "× VByte"};
    if (!has_any_section(&work))
        return NULL;
    start(&work, name, title);
    work.sheet->section_title = "data";
    for (size_t i = 0; i < INV_COUNT(titles); i++)
        table_add_column(work.sheet, NULL, TABLE_NUMBERS, "%s", titles[i]);
    table_add_note(work.sheet, "Queries run in daat mode. The mean is that of the four columns.");
    for (size_t i = 0; i < work.run->collection_count; i++)
        if (has_section(&work, &work.run->collections[i]))
            add_our_section(&work, &work.run->collections[i]);
    for (size_t i = 0; i < work.printed->collection_count; i++)
        add_their_section(&work, i);
    return work.sheet;
}

void tables_add_survey(table **list, const results *run, const paper *printed)
{
    builder work = {run, printed, .experiment = NULL};
    if (has_any_section(&work))
        table_append(list, build_space(work));
    work.experiment = "and";
    table_append(list, build_queries(work, "survey-and", "Time of an AND query"));
    work.experiment = "or";
    table_append(list, build_queries(work, "survey-or", "Time of an OR query"));
}
