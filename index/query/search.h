/* Searches of ascending docIDs: in a skip table, and among decoded values. DocIDs reach 2^32 - 2,
 * so every comparison is unsigned. */
#ifndef INV_INDEX_QUERY_SEARCH_H
#define INV_INDEX_QUERY_SEARCH_H

#include "base/simd.h"
#include "index/read/blocks.h"

/* Decoded values and candidates are followed by this many INV_END. */
enum { INV_PADDING = 16 };

INV_INLINE void inv_pad(uint32_t *end)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    inv_store256(end, inv_splat256(INV_END));
    inv_store256(end + 8, inv_splat256(INV_END));
#else
    memset(end, 0xFF, INV_PADDING * sizeof *end);
#endif
}

/* Narrows the search for a block to [*from, *from + span], by doubling steps and then halving. */
INV_INLINE uint32_t inv_gallop_blocks(const inv_blocks *docs, const inv_index *index, uint32_t from,
                                      uint32_t target, size_t span)
{
    size_t low = from;
    size_t left = span + 1;
    size_t last = docs->count - 1;
    for (; low + left <= last && inv_blocks_upper(docs, index, low + left - 1) < target; left *= 4)
        low += left;
    for (left = INV_MIN(left, last - low + 1); left > span + 1; left -= left / 2)
        low += inv_blocks_upper(docs, index, low + left / 2 - 1) < target ? left / 2 : 0;
    return (uint32_t)low;
}

/* inv_find_block gives the first block from `from` on whose last docID is >= target. There is one.
 */
#if INV_LEVEL >= INV_LEVEL_AVX2
/* A bit for each of eight skip entries that is >= target. Lanes past the last block hold other
 * data, but come after a hit. */
INV_INLINE unsigned inv_blocks_reach(const inv_blocks *docs, const inv_index *index, size_t from,
                                     uint32_t target)
{
    const uint8_t *at = docs->uppers + from * index->docid_bytes;
    __m256i shuffle = _mm256_broadcastsi128_si256(inv_load128(index->docid_shuffle));
    __m256i uppers = inv_load_halves(at, at + 4 * (size_t)index->docid_bytes);
    return inv_at_least(_mm256_shuffle_epi8(uppers, shuffle), inv_splat256(target));
}

INV_INLINE uint32_t inv_find_block(const inv_blocks *docs, const inv_index *index, uint32_t from,
                                   uint32_t target)
{
    unsigned hits = inv_blocks_reach(docs, index, from, target);
    if (INV_UNLIKELY(hits == 0)) {
        from = inv_gallop_blocks(docs, index, from + 8, target, 15);
        hits = inv_blocks_reach(docs, index, from, target) |
               inv_blocks_reach(docs, index, from + 8, target) << 8;
    }
    return from + inv_lowest_bit(hits);
}
#else
static inline uint32_t inv_find_block(const inv_blocks *docs, const inv_index *index, uint32_t from,
                                      uint32_t target)
{
    return inv_gallop_blocks(docs, index, from, target, 0);
}
#endif

/* The first of some ascending values that is >= target. There must be one. */
INV_INLINE const uint32_t *inv_find_value(const uint32_t *values, uint32_t target)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    for (;; values += 16) {
        unsigned hits = inv_at_least(inv_load256(values), inv_splat256(target)) |
                        inv_at_least(inv_load256(values + 8), inv_splat256(target)) << 8;
        if (hits)
            return values + inv_lowest_bit(hits);
    }
#elif INV_LEVEL >= INV_LEVEL_V128
    for (;; values += 8) {
        __m128i low = inv_load128(values);
        __m128i high = inv_load128(values + 4);
        low = _mm_cmpeq_epi32(_mm_max_epu32(low, inv_splat128(target)), low);
        high = _mm_cmpeq_epi32(_mm_max_epu32(high, inv_splat128(target)), high);
        unsigned hits = (unsigned)_mm_movemask_epi8(_mm_packs_epi32(low, high));
        if (hits)
            return values + inv_lowest_bit(hits) / 2;
    }
#else
    while (values[7] < target)
        values += 8;
    while (*values < target)
        values++;
    return values;
#endif
}

#endif
