/* Each query goes into the first batch that has none of its terms. */
#include "harness/experiments/cold_pass.h"

#include <stdlib.h>

typedef struct cold_pass {
    index_pass whole;
    const eviction *evictor;
    inv_buffer ends;
    size_t next; /* batch */
    uint64_t total;
} cold_pass;

/* Marks the terms with the batch's number, unless one of them has it already. */
static bool join_batch(size_t *batch_of, size_t batch, const uint32_t *terms, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (batch_of[terms[i]] == batch)
            return false;
    for (size_t i = 0; i < count; i++)
        batch_of[terms[i]] = batch;
    return true;
}

inv_status cold_pass_batch(const query_log *log, uint32_t terms, query_log *batched,
                           inv_buffer *ends, inv_error *error)
{
    size_t *batch_of = calloc(terms, sizeof *batch_of);
    bool *placed = calloc(log->count, sizeof *placed);
    inv_status status = batch_of && placed ? INV_OK : INV_FAIL_MEMORY(error);
    for (size_t batch = 1; status == INV_OK && batched->count < log->count; batch++) {
        for (size_t i = 0; status == INV_OK && i < log->count; i++) {
            size_t count;
            const uint32_t *query = query_log_at(log, i, &count);
            if (placed[i] || !join_batch(batch_of, batch, query, count))
                continue;
            placed[i] = true;
            status = query_log_add(batched, query, count, error);
        }
        if (status == INV_OK)
            status = inv_buffer_append(ends, &batched->count, sizeof batched->count, error);
    }
    free(batch_of);
    free(placed);
    return status;
}

static inv_status evict(void *context, inv_error *error)
{
    (void)error;
    eviction_run(((const cold_pass *)context)->evictor);
    return INV_OK;
}

static inv_status run_batch(void *context, inv_error *error)
{
    cold_pass *self = context;
    if (self->whole.decodes)
        return index_pass_run(&self->whole, error);
    const size_t *ends = self->ends.data;
    size_t batch = self->next++;
    self->total += index_pass_ask(&self->whole, batch ? ends[batch - 1] : 0, ends[batch]);
    if (ends[batch] < self->whole.log->count)
        return INV_OK;
    uint64_t total = self->total;
    self->next = self->total = 0;
    return index_pass_check(&self->whole, total, error);
}

inv_status cold_pass_sample(const index_pass *pass, const eviction *evictor,
                            const counter_sets *counters, sample *taken, inv_error *error)
{
    cold_pass work = {*pass, evictor, .next = 0};
    query_log batched = {0};
    inv_status status = INV_OK;
    if (!pass->decodes) {
        status = cold_pass_batch(pass->log, pass->terms, &batched, &work.ends, error);
        work.whole.log = &batched;
    }
    sample_work timed = {evict, run_batch, &work, .parts = work.ends.size / sizeof(size_t)};
    if (status == INV_OK)
        status = sample_take(&timed, counters, taken, error);
    query_log_free(&batched);
    inv_buffer_free(&work.ends);
    return status;
}
