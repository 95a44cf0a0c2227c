/* The places where a list may be cut, and what a partition between two of them costs.
 *
 * No cut is tried between gaps that are alike, since one end of their run is as good a place. Gaps
 * are alike if they are equal, because the cost of both sides is then concave in the cut's place;
 * or if the same one of two point-wise codecs is the cheaper for both. Every 32nd place is kept all
 * the same, or every eighth in the second case. Without those, a long run would escape the
 * programme's bound on a partition's cost, and the sizes would no longer be those of the published
 * algorithm. */
#ifndef INV_PARTITIONERS_EPS_DP_STOPS_H
#define INV_PARTITIONERS_EPS_DP_STOPS_H

#include "base/elias_fano_size.h"
#include "partitioners/costs.h"

enum {
    INV_STOP_LANES = 8,
    INV_SHORT_COST = 1 << 15 /* what a stop adds to a short sum at most */
};

/* How many codecs have each kind of cost. The usual shapes are constants, and their calls go. */
typedef struct inv_cost_shape {
    size_t point_wise, ranged;
    bool elias_fano; /* is the only ranged one */
} inv_cost_shape;

typedef struct inv_stops {
    inv_cost_shape shape;
    uint32_t last; /* the number of the stop at the list's end */
    uint32_t *positions;
    /* Prefix sums by stop: of each point-wise codec's costs and then, if there is any other codec,
     * of the gaps. The short ones are for vectors: they wrap, and a stop's cost in them is clipped.
     */
    uint64_t *sums[INV_MAX_CODECS];
    uint32_t *short_sums[INV_MAX_CODECS];
    bool strict;                      /* Elias-Fano is, in this stream */
    inv_block blocks[INV_MAX_CODECS]; /* of the ranged codecs */
    uint64_t (*range_costs[INV_MAX_CODECS])(const inv_block *block);
} inv_stops;

/* The length of each array: a vector's reach past the last stop, and an even number. */
INV_INLINE size_t inv_stop_rows(const inv_partition_job *job)
{
    return ((size_t)job->count + INV_STOP_LANES + 1) / 2 * 2;
}

INV_INLINE size_t inv_stops_bytes(const inv_partition_job *job)
{
    return inv_stop_rows(job) *
           (job->codec_count * (sizeof(uint64_t) + sizeof(uint32_t)) + sizeof(uint32_t));
}

/* Fills `stops`, with inv_stops_bytes of `memory`. */
void INV_LEVELED(inv_stops_find)(inv_stops *stops, const inv_partition_job *job, void *memory);

/* Of the cheapest codec. */
INV_INLINE uint64_t inv_stops_cost(inv_stops *stops, size_t begin, size_t end, inv_cost_shape shape)
{
    uint64_t least = UINT64_C(1) << 40; /* caps impossible costs, so that paths cannot overflow */
    for (size_t i = 0; i < shape.point_wise; i++)
        least = INV_MIN(least, stops->sums[i][end] - stops->sums[i][begin]);
    for (size_t i = 0; i < shape.ranged; i++) {
        inv_block *block = &stops->blocks[i];
        uint32_t count = stops->positions[end] - stops->positions[begin];
        uint64_t universe =
            stops->sums[shape.point_wise][end] - stops->sums[shape.point_wise][begin];
        uint64_t bits;
        if (shape.elias_fano) {
            bits = inv_ef_layout_for(count, universe - (stops->strict ? count : 1)).samples;
        } else {
            block->count = count;
            block->universe = universe;
            bits = stops->range_costs[i](block);
        }
        least = INV_MIN(least, bits);
    }
    return least;
}

#if INV_LEVEL >= INV_LEVEL_AVX2

/* Whether inv_stops_costs can serve the list. */
INV_INLINE bool inv_stops_are_short(const inv_stops *stops, inv_cost_shape shape)
{
    return shape.ranged == 0 ||
           (shape.elias_fano && stops->sums[shape.point_wise][stops->last] < 1 << 30);
}

INV_INLINE __m256i inv_stops_since(const uint32_t *sums, size_t begin, size_t end)
{
    return _mm256_sub_epi32(inv_load256(sums + end), inv_splat256(sums[begin]));
}

/* inv_stops_cost for eight ends from `end` on, which is less than INV_SHORT_COST stops past
 * `begin`. A lane is right if it is below INV_SHORT_COST, and otherwise its cost is not below that
 * either. */
INV_INLINE __m256i inv_stops_costs(const inv_stops *stops, size_t begin, size_t end,
                                   inv_cost_shape shape)
{
    __m256i least = inv_stops_since(stops->short_sums[0], begin, end);
    for (size_t i = 1; i < shape.point_wise; i++)
        least = _mm256_min_epu32(least, inv_stops_since(stops->short_sums[i], begin, end));
    if (!shape.elias_fano)
        return least;
    __m256i counts = inv_stops_since(stops->positions, begin, end);
    __m256i universes = inv_stops_since(stops->short_sums[shape.point_wise], begin, end);
    __m256i tops = _mm256_sub_epi32(universes, stops->strict ? counts : inv_splat256(1));
    return _mm256_min_epu32(least, inv_ef_costs(counts, tops));
}

#endif

#endif
