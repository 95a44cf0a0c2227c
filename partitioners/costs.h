/* Asking a job's codecs what a stretch of gaps costs. */
#ifndef INV_PARTITIONERS_COSTS_H
#define INV_PARTITIONERS_COSTS_H

#include "base/bits.h"

#include <invbench/plugin.h>

/* Point-wise costs are fetched this many at a time. */
enum { INV_COST_CHUNK = 512 };

/* A gap that a codec cannot hold costs more than any other gap and any cut together. */
INV_INLINE int64_t inv_widen_cost(uint32_t bits)
{
    return bits == INV_GAP_IMPOSSIBLE ? INT64_C(1) << 33 : bits;
}

static inline bool inv_has_cost(const inv_codec *codec)
{
    return codec->gap_costs || codec->range_cost;
}

/* Writes the point-wise costs of the gaps from `begin` on, up to a chunk, and returns how many. */
uint32_t inv_chunk_costs(const inv_partition_job *job, uint32_t codec, uint32_t begin, uint32_t end,
                         uint32_t *bits);
uint64_t inv_sum_gaps(const uint32_t *gaps, size_t count);
/* The cost of [begin, end) in a codec that has one, or INV_RANGE_IMPOSSIBLE. */
uint64_t inv_range_bits(const inv_partition_job *job, uint32_t codec, uint32_t begin, uint32_t end);
/* Of equally cheap codecs, the first. */
uint32_t inv_cheapest_codec(const inv_partition_job *job, uint32_t begin, uint32_t end);
void inv_reverse_partitions(inv_partition *partitions, uint32_t count);

#endif
