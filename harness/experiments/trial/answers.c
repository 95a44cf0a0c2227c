/* The right answers come from the plain engine, built over only the lists that a log touches. */
#include "harness/experiments/trial/answers.h"

#include "base/hash.h"
#include "harness/engines/engines.h"
#include "harness/support/paths.h"

#include <stdlib.h>
#include <unistd.h>

typedef struct oracle {
    const trial *shared;
    const step *at;
    method *plain;
    char *path;
    subset touched;
    query_log log;
    opened_index opened;
} oracle;

/* Runs in a child, whose end frees everything. */
static inv_status answer_all(void *context, const void *request, inv_buffer *reply,
                             inv_error *error)
{
    (void)request;
    oracle *self = context;
    const collection *input = self->at->collection;
    const query_log *asked = &self->at->log->log;
    INV_TRY(inv_buffer_append(&self->touched.terms, asked->terms.data, asked->terms.size, error));
    subset_finish(&self->touched, input->source);
    self->touched.source.has_freqs = experiment_needs(self->at->kind, NEEDS_FREQS);
    INV_TRY(subset_translate(&self->touched, asked, &self->log, error));

    INV_TRY(method_build(self->plain, &self->touched.source, self->path, error));
    INV_TRY(opened_index_open(&self->opened, self->plain, self->path,
                              trial_most_values(self->shared), error));
    for (size_t i = 0; i < self->log.count; i++) {
        query_answer answer =
            opened_index_answer(&self->opened, self->at->kind, &self->log, i, INV_MODE_DAAT);
        INV_TRY(inv_buffer_append(reply, &answer, sizeof answer, error));
    }
    return INV_OK;
}

inv_status answers_find(const trial *shared, step *at, inv_error *error)
{
    if (!at->kind->ask || !at->log)
        return INV_OK;
    oracle work = {shared, at, .plain = method_create(shared->config->registry, "plain"),
                   .path = path_join(shared->scratch, "plain.index")};
    work.plain->engine = &engine_plain;
    inv_status status = worker_once(answer_all, &work, TRIAL_NO_LIMIT, &at->answers, error);
    if (status != INV_OK)
        inv_error_prefix(error, "cannot find the right answers to log \"%s\"", at->log->name);
    unlink(work.path);
    free(work.path);
    method_destroy(work.plain);
    return status;
}

query_answer answers_total(const step *at)
{
    if (!at->log)
        return (query_answer){.count = at->collection->decoded_postings};
    const query_answer *answers = at->answers.data;
    size_t count = at->log->log.count;
    uint64_t(*hashed)[2] = allocate(count, sizeof *hashed);
    query_answer total = {0};
    for (size_t i = 0; i < count; i++) {
        total.count += hashed[i][0] = answers[i].count;
        hashed[i][1] = answers[i].hash;
        total.sum += answers[i].sum;
    }
    total.hash = XXH3_64bits(hashed, count * sizeof *hashed);
    free(hashed);
    return total;
}
