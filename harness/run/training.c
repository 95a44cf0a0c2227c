/* Two queries are the same if they have the same terms, in whatever order. */
#include "harness/run/training.h"

#include "base/hash.h"
#include "base/random.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"

#include <stdlib.h>

static uint64_t query_key(const query_log *log, size_t number)
{
    size_t count = 0;
    const uint32_t *terms = query_log_at(log, number, &count);
    uint64_t key = 0;
    for (size_t i = 0; i < count; i++) {
        size_t first = 0;
        while (terms[first] != terms[i])
            first++;
        if (first == i && terms[i] != QUERY_UNKNOWN)
            key += inv_random_next(&(inv_random){terms[i]});
    }
    return key;
}

static int by_key(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static uint64_t *sorted_keys(const query_log *log)
{
    uint64_t *keys = allocate(log->count + 1, sizeof *keys);
    for (size_t i = 0; i < log->count; i++)
        keys[i] = query_key(log, i);
    qsort(keys, log->count, sizeof *keys, by_key);
    return keys;
}

/* Appends to `kept` the queries of `log` that `other` lacks. */
static inv_status subtract(const query_log *log, const query_log *other, query_log *kept,
                           inv_error *error)
{
    uint64_t *keys = sorted_keys(other);
    inv_status status = INV_OK;
    for (size_t i = 0; i < log->count && status == INV_OK; i++) {
        uint64_t key = query_key(log, i);
        size_t count = 0;
        const uint32_t *terms = query_log_at(log, i, &count);
        if (!bsearch(&key, keys, other->count, sizeof key, by_key))
            status = query_log_add(kept, terms, count, error);
    }
    free(keys);
    return status;
}

static void replace_log(query_log *log, const query_log *with)
{
    query_log_free(log);
    *log = *with;
}

/* A copy of a timed log under another name holds all of its queries, or nothing else. */
static inv_status leave_out(method *who, const collection_log *timed, const query_log *queries,
                            inv_error *error)
{
    query_log unseen = {0};
    query_log kept = {0};
    inv_status status = subtract(queries, &who->trained, &unseen, error);
    if (status == INV_OK)
        status = subtract(&who->trained, queries, &kept, error);
    bool is_timed = unseen.count == 0 || kept.count == 0 ||
                    (timed->spec.path && path_is_same(timed->spec.path, who->training));
    query_log_free(&unseen);
    replace_log(&who->trained, &kept);
    if (status == INV_OK && is_timed)
        return INV_FAIL(error,
                        "%s: this training log is also the timed log \"%s\"; train on other "
                        "queries than those that are timed",
                        who->training, timed->name);
    return status;
}

static inv_status load(method *who, const collection *input, size_t *left_out, inv_error *error)
{
    query_log_free(&who->trained);
    who->trained = (query_log){0};
    INV_TRY(query_log_load(&(query_log_spec){.path = who->training}, input->path,
                           collection_whole(input)->terms, &who->trained, error));
    if (input->min_length > 0) {
        query_log kept = {0};
        inv_status status = subset_translate(&input->long_lists, &who->trained, &kept, error);
        replace_log(&who->trained, &kept);
        INV_TRY(status);
    }
    size_t read = who->trained.count;
    if (read == 0)
        return INV_FAIL(error, "%s: no query of this training log has only terms of the collection",
                        who->training);
    for (size_t i = 0; i < input->log_count; i++)
        for (const log_form *form = input->logs[i].forms; form < input->logs[i].forms + LOG_FORMS;
             form++)
            if (form->log.count > 0)
                INV_TRY(leave_out(who, &input->logs[i], &form->log, error));
    *left_out = read - who->trained.count;
    return INV_OK;
}

static inv_status check_one(method *who, const collection *input, inv_error *error)
{
    size_t left_out = 0;
    INV_TRY(load(who, input, &left_out, error));
    const query_log *log = &who->trained;
    uint64_t seed = XXH3_64bits_withSeed(log->ends.data, log->ends.size, who->training_checksum);
    who->training_checksum = XXH3_64bits_withSeed(log->terms.data, log->terms.size, seed);
    if (left_out > 0)
        message("note: method \"%s\" is trained on %zu queries for \"%s\"; %zu more are timed, and "
                "so left out",
                who->name, log->count, input->name, left_out);
    return INV_OK;
}

inv_status training_check(config *run, inv_error *error)
{
    for (size_t i = 0; i < run->method_count; i++) {
        method *who = run->methods[i];
        for (size_t k = 0; who->training && k < run->collection_count; k++) {
            inv_status status = check_one(who, &run->collections[k], error);
            if (status == INV_OK)
                continue;
            inv_error_prefix(error, "method \"%s\" on \"%s\"", who->name, run->collections[k].name);
            json_locate(&run->file, who->training_item, error);
            return status;
        }
    }
    return INV_OK;
}

inv_status training_attach(const config *run, const collection *input, inv_error *error)
{
    for (size_t i = 0; i < run->method_count; i++)
        if (run->methods[i]->training)
            INV_TRY(load(run->methods[i], input, &(size_t){0}, error));
    return INV_OK;
}
