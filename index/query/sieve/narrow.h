/* The sieve's kernels below AVX2, a candidate at a time. */
#ifndef INV_INDEX_QUERY_SIEVE_NARROW_H
#define INV_INDEX_QUERY_SIEVE_NARROW_H

#include "index/query/sieve/sieve.h"

INV_INLINE void inv_keep_in_run(inv_sieve *sieve, uint32_t last)
{
    while (*sieve->next <= last)
        inv_sieve_take(sieve, true, *sieve->next);
}

INV_INLINE void inv_keep_in_bits(inv_sieve *sieve, const uint8_t *bits, uint32_t base,
                                 uint32_t last)
{
    for (uint32_t docid; (docid = *sieve->next) <= last;)
        inv_sieve_take(sieve, bits[(docid - base) / 8] >> (docid - base) % 8 & 1, docid);
}

/* The place of a docID among sixteen values; 16 if they lack it. */
INV_INLINE uint32_t inv_place_among(const uint32_t *values, uint32_t docid)
{
#if INV_LEVEL >= INV_LEVEL_V128
    __m128i equal[4];
    for (size_t i = 0; i < 4; i++)
        equal[i] = _mm_cmpeq_epi32(inv_load128(values + 4 * i), inv_splat128(docid));
    __m128i bytes =
        _mm_packs_epi16(_mm_packs_epi32(equal[0], equal[1]), _mm_packs_epi32(equal[2], equal[3]));
    return inv_lowest_bit((unsigned)_mm_movemask_epi8(bytes) | 1U << 16);
#else
    uint32_t place = 0;
    for (uint32_t step = 8; step > 0; step /= 2)
        place += values[place + step - 1] < docid ? step : 0;
    return values[place] == docid ? place : 16;
#endif
}

INV_INLINE void inv_keep_in_values(inv_sieve *sieve, const uint32_t *values, uint32_t count,
                                   uint32_t begin)
{
    uint32_t last = values[count - 1];
    for (uint32_t docid; (docid = *sieve->next) <= last;) {
        for (; values[15] < docid; begin += 16)
            values += 16;
        uint32_t place = inv_place_among(values, docid);
        inv_sieve_take(sieve, place < 16, begin + place);
    }
}

#endif
