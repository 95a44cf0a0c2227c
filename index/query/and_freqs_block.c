/* The matches are found first, as by any block-wise AND. Then each list is walked again, alone, to
 * the matches: so no position is worked out for a candidate that another list rejects. */
#include "index/query/and_freqs_block.h"

#include "index/query/and_block.h"

/* Takes the matches below the walk's limit, for which the kind of stretch stays the same. */
INV_INLINE const uint32_t *sum_stretch(inv_walk *walk, inv_freqs *freqs, const uint32_t *match,
                                       uint64_t *total)
{
    uint32_t limit = walk->limit;
    uint32_t position = inv_freqs_position(freqs, walk, *match);
    uint64_t sum = inv_freqs_at(freqs, walk, position);
    if (!walk->bits) {
        const uint32_t *at = walk->at;
        while (*++match < limit) {
            const uint32_t *found = inv_find_value(at + 1, *match);
            sum += inv_freqs_at(freqs, walk, position += (uint32_t)(found - at));
            at = found;
        }
    } else if (walk->bit_mask) {
        const uint8_t *bits = walk->bits;
        uint32_t base = walk->entry.block.base;
        while (*++match < limit) {
            position += inv_count_bits(bits, match[-1] - base, match[0] - base);
            sum += inv_freqs_at(freqs, walk, position);
        }
    } else {
        while (*++match < limit)
            sum += inv_freqs_at(freqs, walk, position += match[0] - match[-1]);
    }
    *total += sum;
    return match;
}

size_t INV_LEVELED(inv_and_freqs_block)(inv_query *query, size_t count, uint32_t *out)
{
    size_t matches = INV_LEVELED(inv_and_block)(query, count, out);
    out[matches] = INV_END;
    query->freq_sum = 0;
    for (size_t i = 0; matches > 0 && i < count; i++) {
        inv_walk *walk = query->order[i];
        inv_walk_rewind(walk);
        inv_freqs_start(query->freqs);
        for (const uint32_t *match = out; *match != INV_END;) {
            INV_LEVELED(inv_walk_leap)(walk, *match);
            match = sum_stretch(walk, query->freqs, match, &query->freq_sum);
        }
    }
    return matches;
}
