/* libinvbench's index as an engine. */
#include "base/level.h"
#include "harness/config/method.h"
#include "harness/engines/engines.h"
#include "harness/support/memory.h"

#include <stdlib.h>

typedef struct partitioned {
    inv_index *index;
    inv_searcher *searcher;
} partitioned;

static inv_status build(const inv_engine_job *job, const inv_source *source, inv_error *error)
{
    const method *host = job->host;
    inv_queries training = {host->trained.terms.data, host->trained.ends.data, host->trained.count};
    return inv_index_build_trained(host->registry, &host->parts, source,
                                   host->training ? &training : NULL, job->path, job->isa,
                                   host->threads, error);
}

static void close_index(void *index)
{
    partitioned *self = index;
    inv_searcher_destroy(self->searcher);
    inv_index_close(self->index);
    free(self);
}

static inv_status open_index(const inv_engine_job *job, void **index, inv_error *error)
{
    const method *host = job->host;
    partitioned *self = allocate(1, sizeof *self);
    inv_status status = inv_index_open(host->registry, job->path, job->isa, 0, &self->index, error);
    if (status == INV_OK)
        status = inv_searcher_create(self->index, &self->searcher, error);
    if (status == INV_OK)
        *index = self;
    else
        close_index(self);
    return status;
}

const inv_index *engine_partitioned_index(const void *index)
{
    return ((const partitioned *)index)->index;
}

static void size(const void *index, inv_index_size *sizes)
{
    *sizes = inv_index_describe(engine_partitioned_index(index))->size;
}

static size_t decode_docids(void *index, uint32_t term, uint32_t *docids)
{
    return inv_index_decode_docids(engine_partitioned_index(index), term, docids);
}

static size_t decode_freqs(void *index, uint32_t term, uint32_t *freqs)
{
    return inv_index_decode_freqs(engine_partitioned_index(index), term, freqs);
}

static size_t intersect(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                        uint32_t *docids)
{
    return inv_and(((partitioned *)index)->searcher, terms, count, mode, docids);
}

static size_t intersect_freqs(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                              uint32_t *docids, uint64_t *freq_sum)
{
    return inv_and_freqs(((partitioned *)index)->searcher, terms, count, mode, docids, freq_sum);
}

static size_t unite(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                    uint32_t *docids)
{
    return inv_or(((partitioned *)index)->searcher, terms, count, mode, docids);
}

static void describe(inv_isa isa, inv_engine_facts *facts)
{
    facts->isa = inv_isa_name(isa);
}

const inv_engine engine_partitioned = {
    INV_ENGINE(ENGINE_PARTITIONED, "Codecs and a partitioner"),
    .has_daat = true,
    .build = build,
    .open = open_index,
    .close = close_index,
    .size = size,
    .decode_docids = decode_docids,
    .decode_freqs = decode_freqs,
    .intersect = intersect,
    .intersect_freqs = intersect_freqs,
    .unite = unite,
    .describe = describe,
    .newest_isa = INV_ISA_NEWEST,
};
