/* The right answers come from the plain engine, built over only the lists that a log touches. Its
 * terms have other numbers than the bounds, which the two ranking algorithms used here do not read.
 */
#include "harness/experiments/trial/answers.h"

#include "base/hash.h"
#include "harness/engines/engines.h"
#include "harness/engines/ranking.h"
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

static bool answer_alike(const variant *one, const variant *other)
{
    return one->k == other->k && (one->ranking == INV_RANK_AND) == (other->ranking == INV_RANK_AND);
}

static const variant *first_alike(const step *at, const variant *how)
{
    const variant *first = at->variants;
    while (!answer_alike(first, how))
        first++;
    return first;
}

/* The step holds a set of answers for each kind of variant that answers alike. */
static size_t place_of(const step *at, const variant *how)
{
    size_t place = 0;
    for (const variant *earlier = at->variants; !answer_alike(earlier, how); earlier++)
        place += first_alike(at, earlier) == earlier;
    return place;
}

const query_answer *answers_of(const step *at, const variant *how)
{
    return (const query_answer *)at->answers.data + place_of(at, how) * at->queries->count;
}

/* Runs in a child, whose end frees everything. */
static inv_status answer_all(void *context, const void *request, inv_buffer *reply,
                             inv_error *error)
{
    (void)request;
    oracle *self = context;
    const collection *input = self->at->collection;
    const query_log *asked = self->at->queries;
    INV_TRY(inv_buffer_append(&self->touched.terms, asked->terms.data, asked->terms.size, error));
    subset_finish(&self->touched, input->source);
    self->touched.source.has_freqs = experiment_needs(self->at->kind, NEEDS_FREQS);
    INV_TRY(subset_translate(&self->touched, asked, &self->log, error));

    INV_TRY(method_build(self->plain, &self->touched.source, self->path, error));
    INV_TRY(opened_index_open(&self->opened, self->plain, self->path,
                              trial_most_values(self->shared), error));
    const step *at = self->at;
    if (experiment_needs(at->kind, NEEDS_SCORES))
        INV_TRY(ranking_open(&self->opened, self->shared->bounds,
                             self->shared->config->ranking.most_k, error));
    for (const variant *how = at->variants; how < at->variants + at->variant_count; how++) {
        variant plainest = {.ranking =
                                how->ranking == INV_RANK_AND ? INV_RANK_AND : INV_RANK_EXHAUSTIVE,
                            .k = how->k};
        bool is_new = place_of(at, how) * self->log.count * sizeof(query_answer) == reply->size;
        for (size_t i = 0; is_new && i < self->log.count; i++) {
            query_answer answer =
                opened_index_answer(&self->opened, at->kind, &self->log, i, &plainest);
            INV_TRY(inv_buffer_append(reply, &answer, sizeof answer, error));
        }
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

query_answer answers_total(const step *at, const variant *how)
{
    if (!at->log)
        return (query_answer){.count = at->collection->decoded_postings};
    const query_answer *answers = answers_of(at, how);
    size_t count = at->queries->count;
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
