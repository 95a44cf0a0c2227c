/* Finds and adds the parts of a run. */
#include "harness/results/results.h"

#include "harness/support/statistics.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void results_free(results *run)
{
    arena_free(&run->memory);
    json_free(&run->file);
    *run = (results){0};
}

bool results_are_partial(const results *run)
{
    return run->progress.pending.count > 0 || run->progress.shards > 1;
}

bool results_are_cold(const results *run)
{
    return wording_is(run->caches, "cold");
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

const results_log *results_log_of(const results *run, results_key key)
{
    const results_collection *collection = results_collection_named(run, key.collection);
    const results_log *log =
        collection && key.queries ? results_log_named(collection, key.queries) : NULL;
    if (!log || !log->ranked)
        return log;
    const experiment *kind = experiment_named(run->known, key.experiment);
    return kind && experiment_needs(kind, NEEDS_SCORES) ? log->ranked : log;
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
        if (wording_is(run->methods[i].preset, preset))
            return &run->methods[i];
    return NULL;
}

double results_option(const results_method *method, const char *name)
{
    for (size_t i = 0; i < method->option_count; i++)
        if (strcmp(method->options[i].name, name) == 0)
            return method->options[i].number;
    return NAN;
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

results_record *results_add_record(results *run, results_key key, const inv_error *error)
{
    results_record *added = APPEND(&run->memory, run->records, run->record_count);
    *added = (results_record){.key = key, .status = error ? "failed" : "ok"};
    if (error)
        added->error = arena_keep(&run->memory, format_text("%s", error->message));
    return added;
}

results_value *results_put(results *run, results_record *record, const char *name, double number)
{
    results_value *added = APPEND(&run->memory, record->metrics, record->metric_count);
    *added = (results_value){.name = arena_keep(&run->memory, format_text("%s", name)),
                             .number = number};
    return added;
}

void results_put_rounds(results *run, results_record *record, const char *name, numbers rounds)
{
    estimate summary = estimate_samples(rounds.at, rounds.count);
    name = results_put(run, record, name, summary.median)->name;
    results_put(run, record, arena_keep(&run->memory, format_text("%s_mean", name)), summary.mean);
    *APPEND(&run->memory, record->samples, record->sample_count) =
        (results_rounds){NULL, name, results_copy_numbers(run, rounds.at, rounds.count)};
}

numbers results_copy_numbers(results *run, const double *values, size_t count)
{
    numbers copy = {0};
    for (size_t i = 0; i < count; i++)
        *APPEND(&run->memory, copy.at, copy.count) = values[i];
    return copy;
}

const char *results_hash_text(results *run, uint64_t hash)
{
    return arena_keep(&run->memory, format_text("%016" PRIx64, hash));
}
