/* Each query goes into the first batch that has none of its terms. */
#include "harness/experiments/trial/cold_pass.h"

#include <stdlib.h>

typedef struct cold_pass {
    index_pass whole;
    const eviction *evictor;
    size_t *ends;
    size_t next; /* batch */
} cold_pass;

/* Marks the terms with the batch's number, unless one of them has it already. */
static bool join_batch(size_t *batch_of, size_t batch, const uint32_t *terms, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (terms[i] != QUERY_UNKNOWN && batch_of[terms[i]] == batch)
            return false;
    for (size_t i = 0; i < count; i++)
        if (terms[i] != QUERY_UNKNOWN)
            batch_of[terms[i]] = batch;
    return true;
}

size_t cold_pass_batch(const query_log *log, uint32_t terms, size_t *order, size_t *ends)
{
    size_t *batch_of = allocate(terms, sizeof *batch_of);
    bool *placed = allocate(log->count, sizeof *placed);
    size_t batches = 0;
    for (size_t done = 0; done < log->count; ends[batches++] = done) {
        for (size_t i = 0, count = 0; i < log->count; i++) {
            const uint32_t *query = query_log_at(log, i, &count);
            if (!placed[i] && (placed[i] = join_batch(batch_of, batches + 1, query, count)))
                order[done++] = i;
        }
    }
    free(batch_of);
    free(placed);
    return batches;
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
    self->next = self->whole.done ? self->next + 1 : 0;
    return index_pass_advance(&self->whole, self->ends[self->next], error);
}

inv_status cold_pass_sample(const index_pass *pass, uint32_t terms, const eviction *evictor,
                            const counter_sets *counters, sample *taken, inv_error *error)
{
    size_t room = terms ? pass->count : 1;
    cold_pass work = {*pass, evictor, allocate(2 * room, sizeof(size_t)), 0};
    sample_work timed = {evict, run_batch, &work, .parts = 1};
    work.ends[0] = pass->count;
    if (terms) {
        work.whole.order = work.ends + room;
        timed.parts = cold_pass_batch(pass->log, terms, work.ends + room, work.ends);
    }
    inv_status status = sample_take(&timed, counters, taken, error);
    free(work.ends);
    return status;
}
