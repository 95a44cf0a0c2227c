/* The right answers come from the plain engine, built over only the lists that a log touches. */
#include "base/hash.h"
#include "harness/engines/engines.h"
#include "harness/experiments/trial.h"
#include "harness/support/paths.h"

#include <stdlib.h>
#include <unistd.h>

typedef struct oracle {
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
    self->touched.source.has_freqs = false;
    INV_TRY(subset_translate(&self->touched, asked, &self->log, error));

    INV_TRY(method_build(self->plain, &self->touched.source, self->path, error));
    self->opened.engine = self->plain->engine;
    INV_TRY(method_open(self->plain, self->path, &self->opened.index, error));
    INV_TRY(opened_index_reserve(&self->opened, input->source->documents, input->postings, error));
    for (size_t i = 0; i < self->log.count; i++) {
        query_answer answer =
            opened_index_answer(&self->opened, &self->log, i, step_op(self->at), INV_MODE_DAAT);
        INV_TRY(inv_buffer_append(reply, &answer, sizeof answer, error));
    }
    return INV_OK;
}

inv_status trial_find_answers(const trial *self, const step *at, inv_error *error)
{
    oracle work = {.at = at,
                   .plain = method_create(self->config->registry, "plain"),
                   .path = path_join(self->scratch, "plain.index")};
    work.plain->engine = &engine_plain;
    inv_status status =
        worker_once(answer_all, &work, TRIAL_NO_LIMIT, trial_answers(self, at), error);
    if (status != INV_OK)
        inv_error_prefix(error, "cannot find the right answers to log \"%s\"", at->log->name);
    unlink(work.path);
    free(work.path);
    method_destroy(work.plain);
    return status;
}

query_answer trial_total(const trial *self, const step *at)
{
    const inv_buffer *answers = trial_answers(self, at);
    query_answer total = {.hash = XXH3_64bits(answers->data, answers->size)};
    for (size_t i = 0; i < at->log->log.count; i++)
        total.count += ((const query_answer *)answers->data)[i].count;
    return total;
}
