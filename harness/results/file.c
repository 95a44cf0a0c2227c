/* The layout checks types; this checks names, references and ranges. */
#include "harness/results/file.h"

#include "harness/results/layout.h"
#include "harness/support/paths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_BYTES = 256 << 20 };

#define FAIL(item, ...) JSON_FAIL(&run->file, item, error, __VA_ARGS__)

bool results_exist(const char *folder)
{
    char *file = path_join(folder, "results.json");
    bool exists = path_exists(file);
    free(file);
    return exists;
}

/* Of an array of objects that each have a name. */
static inv_status check_names(const results *run, const cJSON *owner, const char *key,
                              inv_error *error)
{
    const cJSON *array = json_member(owner, key);
    if (cJSON_GetArraySize(array) > RESULTS_MAX_NAMES)
        return FAIL(array, "more than %d entries", RESULTS_MAX_NAMES);
    for (const cJSON *item = array ? array->child : NULL; item; item = item->next)
        for (const cJSON *earlier = array->child; earlier != item; earlier = earlier->next)
            if (wording_is(json_string(earlier, "name"), json_string(item, "name")))
                return FAIL(item, "the name \"%s\" is used twice", json_string(item, "name"));
    return INV_OK;
}

static inv_status finish_methods(results *run, inv_error *error)
{
    for (results_method *method = run->methods; method && method < run->methods + run->method_count;
         method++) {
        method->label = method->label ? method->label : method->name;
        /* Version 1.0 gave every engine the level that was asked for, and no "library". */
        if (!json_member(method->source, "library") && method->engine &&
            !wording_is(method->engine, "partitioned"))
            method->isa = NULL;
    }
    run->baseline =
        results_method_named(run, run->baseline_name ? run->baseline_name : "vbyte-opt");
    if (!run->baseline && run->baseline_name)
        return FAIL(json_member(run->source, "baseline"), "\"%s\" is not among the methods",
                    run->baseline_name);
    run->baseline = run->baseline ? run->baseline : run->methods;
    return INV_OK;
}

/* A survey chooses its own methods, and may choose its own data. */
static inv_status check_references(const results *run, const results_record *record,
                                   inv_error *error)
{
    const results_key *key = &record->key;
    const experiment *kind = experiment_named(run->known, key->experiment);
    if (!kind || kind->survey)
        return INV_OK;
    const results_collection *collection = results_collection_named(run, key->collection);
    if (!collection)
        return FAIL(record->source, "\"%s\" is not among the collections", key->collection);
    if (!results_method_named(run, key->method))
        return FAIL(record->source, "\"%s\" is not among the methods", key->method);
    if (key->queries && !results_log_named(collection, key->queries))
        return FAIL(record->source, "\"%s\" is not among the logs of \"%s\"", key->queries,
                    key->collection);
    if (experiment_needs(kind, NEEDS_LOG) && !record->error && (!key->queries || !key->mode))
        return FAIL(record->source, "\"queries\" or \"mode\" is missing");
    if (experiment_needs(kind, NEEDS_SCORES) &&
        (!record->algorithm || !(record->k >= 1) || !key->mode))
        return FAIL(record->source, "\"algorithm\", \"k\" or \"mode\" is missing");
    return INV_OK;
}

static inv_status finish_record(const results *run, results_record *record, inv_error *error)
{
    bool failed = wording_is(record->status, "failed");
    if (!failed && !wording_is(record->status, "ok"))
        return FAIL(json_member(record->source, "status"),
                    "the status is \"ok\" or \"failed\", not \"%s\"", record->status);
    record->error = !failed ? NULL : record->error ? record->error : "no cause was recorded";
    for (size_t i = 0; i < record->metric_count; i++)
        if (record->metrics[i].number < 0)
            return FAIL(record->metrics[i].source, "a metric cannot be negative");
    for (size_t i = 0; i < record->sample_count; i++)
        for (const cJSON *item = record->samples[i].source->child; item; item = item->next)
            if (item->valuedouble < 0)
                return FAIL(item, "a number from 0 up is needed here");
    return check_references(run, record, error);
}

static int by_key_then_place(const void *left, const void *right)
{
    const results_record *first = *(const results_record *const *)left;
    const results_record *second = *(const results_record *const *)right;
    int order = results_key_compare(&first->key, &second->key);
    return order ? order : (first > second) - (first < second);
}

static inv_status finish_records(results *run, inv_error *error)
{
    run->sorted = arena_keep(&run->memory, allocate(run->record_count, sizeof(results_record *)));
    for (size_t i = 0; i < run->record_count; i++) {
        INV_TRY(finish_record(run, &run->records[i], error));
        run->sorted[i] = &run->records[i];
    }
    qsort((void *)run->sorted, run->record_count, sizeof(results_record *), by_key_then_place);
    for (size_t i = 1; i < run->record_count; i++)
        if (results_key_compare(&run->sorted[i - 1]->key, &run->sorted[i]->key) == 0)
            return FAIL(run->sorted[i]->source, "an earlier record holds the same measurement");
    return INV_OK;
}

inv_status results_load(results *run, const char *folder, experiment_list known, inv_error *error)
{
    *run = (results){.known = known};
    INV_TRY(json_load(&run->file, arena_keep(&run->memory, path_join(folder, "results.json")),
                      MAX_BYTES, error));
    const cJSON *root = run->file.root;
    double format = json_number(root, "format");
    if (isnan(format))
        return FAIL(root, "not the results of a run: it has no \"format\"");
    if (format != RESULTS_FORMAT)
        return FAIL(json_member(root, "format"), "this release reads format %d, not %g",
                    RESULTS_FORMAT, format);
    INV_TRY(shape_read(layout_run, &run->file, root, run, &run->memory, error));
    run->name = run->name ? run->name : "run";
    INV_TRY(check_names(run, root, "collections", error));
    INV_TRY(check_names(run, root, "methods", error));
    for (size_t i = 0; i < run->collection_count; i++)
        INV_TRY(check_names(run, run->collections[i].source, "queries", error));
    INV_TRY(finish_methods(run, error));
    return finish_records(run, error);
}

inv_status results_save(const results *run, const char *folder, inv_error *error)
{
    cJSON *root = shape_write(layout_run, run, true);
    char *path = path_join(folder, "results.json");
    inv_status status = json_save(root, path, error);
    free(path);
    cJSON_Delete(root);
    return status;
}

char *results_print_records(const results *run, size_t first)
{
    results part = {.records = run->records + first, .record_count = run->record_count - first};
    cJSON *root = shape_write(layout_run, &part, false);
    char *text = cJSON_PrintUnformatted(root);
    cJSON_Delete(root);
    return text;
}

/* cJSON allocates with malloc, so an arena can take over a tree piece by piece. */
static void keep_tree(arena *memory, cJSON *item)
{
    for (; item; item = item->next) {
        arena_keep(memory, item->string);
        arena_keep(memory, item->valuestring);
        keep_tree(memory, ((cJSON *)arena_keep(memory, item))->child);
    }
}

inv_status results_parse_records(results *run, const char *text, inv_error *error)
{
    results part = {.file = {cJSON_Parse(text), "records", (char *)text}};
    keep_tree(&run->memory, part.file.root);
    INV_TRY(shape_read(layout_run, &part.file, part.file.root, &part, &run->memory, error));
    for (size_t i = 0; i < part.record_count; i++)
        *APPEND(&run->memory, run->records, run->record_count) = part.records[i];
    return INV_OK;
}

void results_adopt_keys(results *run, const results *other)
{
    for (const cJSON *member = other->source->child; member; member = member->next)
        if (!json_member(run->source, member->string))
            cJSON_AddItemToObject(run->file.root, member->string, cJSON_Duplicate(member, true));
}
