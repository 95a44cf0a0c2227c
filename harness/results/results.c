/* Loads a results.json. Keys that it does not know are left alone, since later releases add some.
 */
#include "harness/results/results.h"

#include "harness/support/memory.h"
#include "harness/support/paths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct member_rule {
    const char *key; /* NULL ends a list of rules */
    int type;        /* cJSON's type flags; null is accepted unless the member is required */
    bool required;
} member_rule;

enum { BOOLEAN = cJSON_True | cJSON_False };

static const member_rule run_rules[] = {{"name", cJSON_String, false},
                                        {"baseline", cJSON_String, false},
                                        {"rounds", cJSON_Number, false},
                                        {"machine", cJSON_Object, false},
                                        {"warnings", cJSON_Array, false},
                                        {"collections", cJSON_Array, true},
                                        {"methods", cJSON_Array, true},
                                        {"records", cJSON_Array, true},
                                        {0}};
static const member_rule collection_rules[] = {
    {"name", cJSON_String, true},        {"documents", cJSON_Number, false},
    {"terms", cJSON_Number, false},      {"postings", cJSON_Number, false},
    {"min_length", cJSON_Number, false}, {"has_freqs", BOOLEAN, false},
    {"synthetic", BOOLEAN, false},       {"paper", cJSON_String, false},
    {"queries", cJSON_Array, false},     {0}};
static const member_rule log_rules[] = {{"name", cJSON_String, true},
                                        {"count", cJSON_Number, false},
                                        {"sampled", BOOLEAN, false},
                                        {"dropped_unknown", cJSON_Number, false},
                                        {"dropped_short", cJSON_Number, false},
                                        {"dropped_min_length", cJSON_Number, false},
                                        {0}};
static const member_rule method_rules[] = {{"name", cJSON_String, true},
                                           {"label", cJSON_String, false},
                                           {"preset", cJSON_String, false},
                                           {"engine", cJSON_String, false},
                                           {"tail", cJSON_String, false},
                                           {"codecs", cJSON_Array, false},
                                           {"sweep", cJSON_Object, false},
                                           {"library", cJSON_Object, false},
                                           {0}};
static const member_rule sweep_rules[] = {
    {"of", cJSON_String, true}, {"option", cJSON_String, true}, {"value", cJSON_Number, true}, {0}};
static const member_rule record_rules[] = {
    {"experiment", cJSON_String, true}, {"collection", cJSON_String, true},
    {"method", cJSON_String, true},     {"status", cJSON_String, true},
    {"queries", cJSON_String, false},   {"mode", cJSON_String, false},
    {"metrics", cJSON_Object, false},   {"samples", cJSON_Object, false},
    {"counters", cJSON_Object, false},  {"disturbed", BOOLEAN, false},
    {"passes", cJSON_Number, false},    {0}};

static const char *type_name(int type)
{
    return type == cJSON_String   ? "a string"
           : type == cJSON_Number ? "a number"
           : type == cJSON_Array  ? "an array"
           : type == cJSON_Object ? "an object"
                                  : "true or false";
}

static inv_status check_members(const results *run, const cJSON *object, const member_rule *rules,
                                inv_error *error)
{
    if (!cJSON_IsObject(object))
        return JSON_FAIL(&run->file, object, error, "an object is needed here");
    for (const member_rule *rule = rules; rule->key; rule++) {
        const cJSON *member = json_member(object, rule->key);
        if (!member && rule->required)
            return JSON_FAIL(&run->file, object, error, "\"%s\" is missing", rule->key);
        if (member && !(member->type & rule->type) && (rule->required || !cJSON_IsNull(member)))
            return JSON_FAIL(&run->file, member, error, "%s is needed here", type_name(rule->type));
    }
    return INV_OK;
}

/* Checks an array of objects that each have a name of their own. */
static inv_status check_named(const results *run, const cJSON *array, const member_rule *rules,
                              inv_error *error)
{
    if (cJSON_GetArraySize(array) > RESULTS_MAX_NAMES)
        return JSON_FAIL(&run->file, array, error, "more than %d entries", RESULTS_MAX_NAMES);
    for (const cJSON *item = array ? array->child : NULL; item; item = item->next) {
        INV_TRY(check_members(run, item, rules, error));
        const char *name = json_string(item, "name");
        for (const cJSON *earlier = array->child; earlier != item; earlier = earlier->next)
            if (strcmp(json_string(earlier, "name"), name) == 0)
                return JSON_FAIL(&run->file, item, error, "the name \"%s\" is used twice", name);
    }
    return INV_OK;
}

static inv_status load_collection(const results *run, const cJSON *item,
                                  results_collection *collection, inv_error *error)
{
    const cJSON *logs = json_member(item, "queries");
    *collection = (results_collection){
        .name = json_string(item, "name"),
        .checksum = json_string(item, "checksum"),
        .paper = json_string(item, "paper"),
        .documents = json_number(item, "documents"),
        .terms = json_number(item, "terms"),
        .postings = json_number(item, "postings"),
        .min_length = json_number(item, "min_length"),
        .has_freqs = json_true(item, "has_freqs"),
        .synthetic = json_true(item, "synthetic"),
        .logs = allocate((size_t)cJSON_GetArraySize(logs), sizeof(results_log)),
        .json = item,
    };
    INV_TRY(check_named(run, logs, log_rules, error));
    for (const cJSON *log = logs ? logs->child : NULL; log; log = log->next)
        collection->logs[collection->log_count++] = (results_log){
            .name = json_string(log, "name"),
            .checksum = json_string(log, "checksum"),
            .count = json_number(log, "count"),
            .dropped_unknown = json_number(log, "dropped_unknown"),
            .dropped_short = json_number(log, "dropped_short"),
            .dropped_min_length = json_number(log, "dropped_min_length"),
            .sampled = json_true(log, "sampled"),
        };
    return INV_OK;
}

static inv_status load_method(const results *run, const cJSON *item, results_method *method,
                              inv_error *error)
{
    const cJSON *sweep = json_member(item, "sweep");
    const char *label = json_string(item, "label");
    *method = (results_method){
        .name = json_string(item, "name"),
        .label = label ? label : json_string(item, "name"),
        .preset = json_string(item, "preset"),
        .engine = json_string(item, "engine"),
        .tail = json_string(item, "tail"),
        .isa = json_string(item, "isa"),
        .library = json_string(json_member(item, "library"), "name"),
        .library_version = json_string(json_member(item, "library"), "version"),
        .sweep_of = json_string(sweep, "of"),
        .sweep_option = json_string(sweep, "option"),
        .sweep_value = json_number(sweep, "value"),
        .json = item,
    };
    /* Without "library", the level is the one asked for, which only our own index obeys. */
    if (!json_member(item, "library") && method->engine &&
        strcmp(method->engine, "partitioned") != 0)
        method->isa = NULL;
    return cJSON_IsObject(sweep) ? check_members(run, sweep, sweep_rules, error) : INV_OK;
}

static inv_status load_names(results *run, inv_error *error)
{
    const cJSON *collections = json_member(run->file.root, "collections");
    const cJSON *methods = json_member(run->file.root, "methods");
    INV_TRY(check_named(run, collections, collection_rules, error));
    INV_TRY(check_named(run, methods, method_rules, error));
    run->collections = allocate((size_t)cJSON_GetArraySize(collections), sizeof *run->collections);
    run->methods = allocate((size_t)cJSON_GetArraySize(methods), sizeof *run->methods);
    for (const cJSON *item = collections->child; item; item = item->next)
        INV_TRY(load_collection(run, item, &run->collections[run->collection_count++], error));
    for (const cJSON *item = methods->child; item; item = item->next)
        INV_TRY(load_method(run, item, &run->methods[run->method_count++], error));

    const char *baseline = json_string(run->file.root, "baseline");
    run->baseline = results_method_named(run, baseline ? baseline : "vbyte-opt");
    if (!run->baseline && baseline)
        return JSON_FAIL(&run->file, json_member(run->file.root, "baseline"), error,
                         "\"%s\" is not among the methods", baseline);
    if (!run->baseline && run->method_count > 0)
        run->baseline = run->methods;
    return INV_OK;
}

/* The experiments that serve figures choose their own methods, and next-geq its own sequences. */
static inv_status check_references(const results *run, const results_record *record,
                                   inv_error *error)
{
    const results_key *key = &record->key;
    bool queries = strcmp(key->experiment, "and") == 0 || strcmp(key->experiment, "or") == 0;
    if (!queries && strcmp(key->experiment, "space") != 0 &&
        strcmp(key->experiment, "build") != 0 && strcmp(key->experiment, "decode") != 0)
        return INV_OK;
    const results_collection *collection = results_collection_named(run, key->collection);
    if (!collection)
        return JSON_FAIL(&run->file, record->json, error, "\"%s\" is not among the collections",
                         key->collection);
    if (!results_method_named(run, key->method))
        return JSON_FAIL(&run->file, record->json, error, "\"%s\" is not among the methods",
                         key->method);
    if (key->queries && !results_log_named(collection, key->queries))
        return JSON_FAIL(&run->file, record->json, error, "\"%s\" is not among the logs of \"%s\"",
                         key->queries, key->collection);
    if (queries && record->ok && (!key->queries || !key->mode))
        return JSON_FAIL(&run->file, record->json, error, "\"queries\" or \"mode\" is missing");
    return INV_OK;
}

static inv_status check_numbers(const results *run, const cJSON *item, inv_error *error)
{
    const cJSON *metrics = json_member(item, "metrics");
    for (const cJSON *metric = metrics ? metrics->child : NULL; metric; metric = metric->next)
        if (cJSON_IsNumber(metric) && metric->valuedouble < 0)
            return JSON_FAIL(&run->file, metric, error, "a metric cannot be negative");
    const cJSON *samples = json_member(item, "samples");
    for (const cJSON *rounds = samples ? samples->child : NULL; rounds; rounds = rounds->next) {
        if (!cJSON_IsArray(rounds))
            return JSON_FAIL(&run->file, rounds, error, "an array is needed here");
        for (const cJSON *sample = rounds->child; sample; sample = sample->next)
            if (!cJSON_IsNumber(sample) || sample->valuedouble < 0)
                return JSON_FAIL(&run->file, sample, error, "a number from 0 up is needed here");
    }
    return INV_OK;
}

static inv_status load_record(const results *run, const cJSON *item, results_record *record,
                              inv_error *error)
{
    INV_TRY(check_members(run, item, record_rules, error));
    const char *status = json_string(item, "status");
    const char *cause = json_string(item, "error");
    *record = (results_record){
        .key = {json_string(item, "experiment"), json_string(item, "collection"),
                json_string(item, "method"), json_string(item, "queries"),
                json_string(item, "mode")},
        .ok = strcmp(status, "ok") == 0,
        .disturbed = json_true(item, "disturbed"),
        .passes = json_number(item, "passes"),
        .json = item,
    };
    if (!record->ok && strcmp(status, "failed") != 0)
        return JSON_FAIL(&run->file, json_member(item, "status"), error,
                         "the status is \"ok\" or \"failed\", not \"%s\"", status);
    if (!record->ok)
        record->error = cause ? cause : "no cause was recorded";
    INV_TRY(check_references(run, record, error));
    return check_numbers(run, item, error);
}

static int by_key_then_place(const void *left, const void *right)
{
    const results_record *first = *(const results_record *const *)left;
    const results_record *second = *(const results_record *const *)right;
    int order = results_key_compare(&first->key, &second->key);
    return order ? order : (first > second) - (first < second);
}

static inv_status load_records(results *run, inv_error *error)
{
    const cJSON *records = json_member(run->file.root, "records");
    size_t count = (size_t)cJSON_GetArraySize(records);
    run->records = allocate(count, sizeof *run->records);
    run->sorted = allocate(count, sizeof(results_record *));
    for (const cJSON *item = records->child; item; item = item->next) {
        results_record *record = &run->records[run->record_count];
        INV_TRY(load_record(run, item, record, error));
        run->sorted[run->record_count++] = record;
    }
    qsort((void *)run->sorted, run->record_count, sizeof(results_record *), by_key_then_place);
    for (size_t i = 1; i < run->record_count; i++)
        if (results_key_compare(&run->sorted[i - 1]->key, &run->sorted[i]->key) == 0)
            return JSON_FAIL(&run->file, run->sorted[i]->json, error,
                             "an earlier record holds the same measurement");
    return INV_OK;
}

static inv_status load_run(results *run, inv_error *error)
{
    const cJSON *root = run->file.root;
    double format = json_number(root, "format");
    if (isnan(format))
        return JSON_FAIL(&run->file, root, error, "not the results of a run: it has no \"format\"");
    if (format != RESULTS_FORMAT)
        return JSON_FAIL(&run->file, json_member(root, "format"), error,
                         "this release reads format %d, not %g", RESULTS_FORMAT, format);
    INV_TRY(check_members(run, root, run_rules, error));
    run->name = json_string(root, "name") ? json_string(root, "name") : "run";
    const char *caches = json_string(root, "caches");
    run->cold = caches && strcmp(caches, "cold") == 0;
    INV_TRY(load_names(run, error));
    return load_records(run, error);
}

inv_status results_load(results *run, const char *folder, inv_error *error)
{
    *run = (results){0};
    char *path = path_join(folder, "results.json");
    inv_status status = json_load(&run->file, path, RESULTS_MAX_BYTES, error);
    free(path);
    return status == INV_OK ? load_run(run, error) : status;
}

inv_status results_view(results *run, const cJSON *root, inv_error *error)
{
    *run = (results){.file = {cJSON_Duplicate(root, true), format_text("results.json"),
                              cJSON_PrintUnformatted(root)}};
    return load_run(run, error);
}

void results_free(results *run)
{
    for (size_t i = 0; i < run->collection_count; i++)
        free(run->collections[i].logs);
    free(run->collections);
    free(run->methods);
    free(run->records);
    free((void *)run->sorted);
    json_free(&run->file);
    *run = (results){0};
}
