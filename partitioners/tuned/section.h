/* A section of a list, and what any block within it costs in any codec. A long list is cut section
 * by section, which bounds the working memory. */
#ifndef INV_PARTITIONERS_TUNED_SECTION_H
#define INV_PARTITIONERS_TUNED_SECTION_H

#include "partitioners/tuned/prices.h"

enum {
    INV_SECTION = 1 << 14, /* the most gaps in a section */
    INV_COST_UNIT = 16     /* running costs count in these parts of a bit */
};

/* The price of a block that a codec cannot hold. Any sum of real prices is less. */
#define INV_PRICE_IMPOSSIBLE 1e30

typedef struct inv_section {
    const inv_partition_job *job;
    const inv_prices *prices;
    const uint32_t *gaps;
    uint32_t count;
    uint64_t *universes; /* [i]: the sum of the first i gaps */
    /* [codec][i]: the cost of the first i gaps; NULL for a codec with a `range_cost`. */
    uint64_t *costs[INV_MAX_CODECS];
    uint8_t *room; /* to encode into */
    size_t room_size;
} inv_section;

/* The bytes that the sections of this job need to encode into. */
size_t inv_section_room(const inv_partition_job *job);
void inv_section_sum_gaps(inv_section *section);
/* Fills `costs`: exactly for a point-wise codec, and by an estimate for one without a cost. */
void inv_section_sum_costs(inv_section *section);
/* The bits of the gaps [begin, end) as one block, by encoding them if the codec has no cost. */
double inv_section_real_bits(const inv_section *section, uint32_t codec, uint32_t begin,
                             uint32_t end);

/* The same in constant time, from `costs`. */
INV_INLINE double inv_section_rough_bits(const inv_section *section, uint32_t codec, uint32_t begin,
                                         uint32_t end)
{
    const uint64_t *costs = section->costs[codec];
    if (!costs)
        return inv_section_real_bits(section, codec, begin, end);
    uint64_t cost = costs[end] - costs[begin];
    return cost >> 48 ? INV_PRICE_IMPOSSIBLE : (double)(int64_t)cost / INV_COST_UNIT + 4;
}

INV_INLINE inv_traffic inv_section_traffic(const inv_section *section, uint32_t begin, uint32_t end)
{
    return inv_traffic_of(section->prices, end - begin,
                          (double)(int64_t)(section->universes[end] - section->universes[begin]));
}

#endif
