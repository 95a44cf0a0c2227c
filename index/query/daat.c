/* AND, a document at a time, the paper's protocol: the same moves for every method, whatever its
 * blocks hold. */
#include "index/query/daat.h"

/* The shortest list proposes a docID. The first list that lacks it names the next one worth
 * proposing. */
INV_INLINE size_t intersect(inv_query *query, size_t count, uint32_t *restrict out,
                            bool reads_freqs)
{
    inv_walk *const *end = query->order + count;
    inv_walk *lead = query->order[0];
    uint32_t *at = out;
    uint64_t freq_sum = 0;
    uint32_t candidate = inv_walk_next_geq(lead, 0);
    while (candidate != INV_END) {
        uint32_t found = candidate;
        for (inv_walk *const *other = query->order + 1; other < end && found == candidate; other++)
            found = inv_walk_next_geq(*other, candidate);
        if (found == candidate) {
            *at++ = candidate;
            for (size_t i = 0; reads_freqs && i < count; i++)
                freq_sum += inv_freqs_current(&query->freqs[i], query->order[i], candidate);
            candidate = inv_walk_next(lead, candidate);
        } else {
            candidate = inv_walk_next_geq(lead, found);
        }
    }
    query->freq_sum = freq_sum;
    return (size_t)(at - out);
}

size_t INV_LEVELED(inv_and_daat)(inv_query *query, size_t count, uint32_t *out)
{
    return intersect(query, count, out, false);
}

size_t INV_LEVELED(inv_and_freqs_daat)(inv_query *query, size_t count, uint32_t *out)
{
    for (size_t i = 0; i < count; i++)
        inv_freqs_start(&query->freqs[i]);
    return intersect(query, count, out, true);
}
