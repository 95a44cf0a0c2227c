/* Finds collections, methods and records in loaded results. */
#include "harness/results/results.h"

#include "harness/support/paths.h"

#include <stdlib.h>
#include <string.h>

bool results_exist(const char *folder)
{
    char *file = path_join(folder, "results.json");
    bool exists = path_exists(file);
    free(file);
    return exists;
}

bool results_are_partial(const results *run)
{
    const cJSON *state = json_member(run->file.root, "progress");
    return cJSON_GetArraySize(json_member(state, "pending")) > 0 ||
           json_number(state, "shards") > 1;
}

const results_collection *results_collection_named(const results *run, const char *name)
{
    for (size_t i = 0; i < run->collection_count; i++)
        if (strcmp(run->collections[i].name, name) == 0)
            return &run->collections[i];
    return NULL;
}

const results_log *results_log_named(const results_collection *collection, const char *name)
{
    for (size_t i = 0; i < collection->log_count; i++)
        if (strcmp(collection->logs[i].name, name) == 0)
            return &collection->logs[i];
    return NULL;
}

const results_method *results_method_named(const results *run, const char *name)
{
    for (size_t i = 0; i < run->method_count; i++)
        if (strcmp(run->methods[i].name, name) == 0)
            return &run->methods[i];
    return NULL;
}

const results_method *results_preset(const results *run, const char *preset)
{
    for (size_t i = 0; i < run->method_count; i++)
        if (run->methods[i].preset && strcmp(run->methods[i].preset, preset) == 0)
            return &run->methods[i];
    return NULL;
}

static int compare_parts(const results_key *left, const results_key *right, bool left_is_pattern)
{
    const char *pairs[][2] = {{left->experiment, right->experiment},
                              {left->collection, right->collection},
                              {left->method, right->method},
                              {left->queries, right->queries},
                              {left->mode, right->mode}};
    for (size_t i = 0; i < INV_COUNT(pairs); i++) {
        const char *ours = pairs[i][0];
        const char *theirs = pairs[i][1];
        int order = ours && theirs ? strcmp(ours, theirs) : (ours != NULL) - (theirs != NULL);
        if (order != 0 && (ours || !left_is_pattern))
            return order;
    }
    return 0;
}

int results_key_compare(const results_key *left, const results_key *right)
{
    return compare_parts(left, right, false);
}

static int key_against_record(const void *key, const void *record)
{
    return results_key_compare(key, &(*(const results_record *const *)record)->key);
}

const results_record *results_find(const results *run, results_key key)
{
    const results_record *const *found =
        bsearch(&key, run->sorted, run->record_count, sizeof(results_record *), key_against_record);
    return found ? *found : NULL;
}

const results_record *results_next(const results *run, results_key pattern,
                                   const results_record *after)
{
    for (size_t i = after ? (size_t)(after - run->records) + 1 : 0; i < run->record_count; i++)
        if (compare_parts(&pattern, &run->records[i].key, true) == 0)
            return &run->records[i];
    return NULL;
}
