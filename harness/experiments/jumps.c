/* How many postings each NextGEQ of an AND passes (Figure 8).
 *
 * Replays the daat protocol on public cursors, and counts each NextGEQ in a bucket. As in the
 * paper, bucket d has the jumps from 2^(d-1) to below 2^d. A call that does not move is in none of
 * the paper's buckets, and is no jump: it is counted apart, as bucket 0. */
#include "harness/experiments/trial/trial.h"
#include "harness/results/reading.h"
#include "harness/support/paths.h"

enum { BUCKETS = 33 };

typedef struct walk {
    inv_index *index;
    uint32_t terms[INV_MAX_QUERY_TERMS];
    inv_cursor *cursors[INV_MAX_QUERY_TERMS];
    double buckets[BUCKETS];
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

static void add_record(const walk *work, results *run, results_key key)
{
    double all = 0;
    double below = 0;
    size_t used = work->buckets[0] > 0;
    for (size_t i = 1; i < BUCKETS; i++) {
        all += work->buckets[i];
        below += i < BUCKETS_BELOW_16 ? work->buckets[i] : 0;
        used = work->buckets[i] > 0 ? i + 1 : used;
    }
    results_record *record = results_add_record(run, key, NULL);
    results_put(run, record, "results", (double)work->results);
    results_put(run, record, "jumps", all);
    results_put(run, record, "calls", all + work->buckets[0]);
    results_put(run, record, "below_16_share", below / all);
    record->buckets = results_copy_numbers(run, work->buckets, used);
}

/* Any index gives the same jumps, so one that the run has verified serves if there is one. */
static inv_status open_any(const trial *shared, inv_index **index, inv_error *error)
{
    const inv_registry *registry = shared->config->registry;
    const char *path = NULL;
    for (size_t i = shared->config->method_count; i-- > 0;)
        if (!shared->contenders[i].failed && method_is_partitioned(shared->contenders[i].method))
            path = shared->contenders[i].path;
    if (!path) {
        path = arena_keep(&shared->run->memory, path_join(shared->scratch, "jumps.index"));
        INV_TRY(inv_index_build(registry, inv_preset_find("vbyte"), shared->collection->source,
                                path, INV_ISA_AUTO, 1, error));
    }
    return inv_index_open(registry, path, INV_ISA_AUTO, 0, index, error);
}

static inv_status measure(const trial *shared, const step *at, inv_error *error)
{
    walk work = {0};
    inv_status status = open_any(shared, &work.index, error);
    for (size_t i = 0, count = 0; i < at->queries->count && status == INV_OK; i++) {
        const uint32_t *terms = query_log_at(at->queries, i, &count);
        status = intersect(&work, terms, count, error);
    }
    if (status == INV_OK)
        add_record(&work, shared->run, step_key(at, shared->config->baseline, mode_variants));
    for (size_t i = 0; i < INV_MAX_QUERY_TERMS; i++)
        inv_cursor_destroy(work.cursors[i]);
    inv_index_close(work.index);
    return status;
}

static const metric_spec metrics[] = {{"results", "docIDs", .kind = METRIC_ANSWER}, {0}};

const experiment experiment_jumps = {
    .name = "jumps",
    .help = "The sizes of the jumps of AND queries, for Figure 8",
    .needs = NEEDS_LOG,
    .metrics = metrics,
    .cost = 1e-10,
    .survey = measure,
};
