/* Replays the daat protocol on public cursors, and counts each NextGEQ in a bucket. As in the
 * paper, bucket d has the jumps from 2^(d-1) to below 2^d. A call that does not move is in none of
 * the paper's buckets, and is no jump: it is counted apart, as bucket 0. */
#include "harness/experiments/jumps.h"

#include "harness/experiments/record.h"
#include "harness/support/memory.h"

#include <stdlib.h>

enum { BUCKETS = 33, BUCKETS_BELOW_16 = 5 };

typedef struct walk {
    const inv_index *index;
    uint32_t terms[INV_MAX_QUERY_TERMS];
    inv_cursor *cursors[INV_MAX_QUERY_TERMS];
    uint64_t buckets[BUCKETS];
    uint64_t results;
} walk;

static uint32_t jump(walk *work, inv_cursor *cursor, uint32_t target)
{
    uint32_t before = inv_cursor_position(cursor);
    uint32_t docid = inv_cursor_next_geq(cursor, target);
    uint32_t size = inv_cursor_position(cursor) - before;
    work->buckets[size ? 32 - __builtin_clz(size) : 0]++;
    return docid;
}

static void order_shortest_first(walk *work, const uint32_t *terms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t length = inv_index_list_length(work->index, terms[i]);
        size_t place = i;
        for (; place > 0 && inv_index_list_length(work->index, work->terms[place - 1]) > length;
             place--)
            work->terms[place] = work->terms[place - 1];
        work->terms[place] = terms[i];
    }
}

static inv_status intersect(walk *work, const uint32_t *terms, size_t count, inv_error *error)
{
    order_shortest_first(work, terms, count);
    uint32_t candidate = INV_END;
    for (size_t i = count; i-- > 0;) {
        if (!work->cursors[i])
            INV_TRY(inv_cursor_create(work->index, &work->cursors[i], error));
        candidate = inv_cursor_start(work->cursors[i], work->terms[i]);
    }
    for (size_t i = 1; candidate != INV_END;) {
        if (i == count) {
            work->results++;
            candidate = inv_cursor_next(work->cursors[0]);
            i = 1;
            continue;
        }
        uint32_t found = jump(work, work->cursors[i], candidate);
        i = found == candidate || i == 0 ? i + 1 : 0;
        candidate = found;
    }
    return INV_OK;
}

static void add_counts(const walk *work, cJSON *record)
{
    double counts[BUCKETS];
    double all = 0;
    double below = 0;
    int used = 0;
    for (int i = 0; i < BUCKETS; i++) {
        counts[i] = (double)work->buckets[i];
        all += i > 0 ? counts[i] : 0;
        below += i > 0 && i < BUCKETS_BELOW_16 ? counts[i] : 0;
        used = work->buckets[i] ? i + 1 : used;
    }
    cJSON *metrics = json_member(record, "metrics");
    cJSON_AddNumberToObject(metrics, "results", (double)work->results);
    cJSON_AddNumberToObject(metrics, "jumps", all);
    cJSON_AddNumberToObject(metrics, "calls", all + counts[0]);
    json_add_number(metrics, "below_16_share", below / all);
    cJSON_AddItemToObject(record, "buckets", cJSON_CreateDoubleArray(counts, used));
}

inv_status jumps_measure(const inv_index *index, const query_log *log, const char *collection,
                         const char *queries, const char *method, cJSON *records, inv_error *error)
{
    walk *work = allocate(1, sizeof *work);
    work->index = index;
    inv_status status = INV_OK;
    for (size_t i = 0; i < log->count && status == INV_OK; i++) {
        size_t count;
        const uint32_t *terms = query_log_at(log, i, &count);
        status = intersect(work, terms, count, error);
    }
    results_key key = {"jumps", collection, method, queries, "daat"};
    if (status == INV_OK)
        add_counts(work, record_append(records, key, NULL));
    for (size_t i = 0; i < INV_MAX_QUERY_TERMS; i++)
        inv_cursor_destroy(work->cursors[i]);
    free(work);
    return status;
}
