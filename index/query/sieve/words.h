/* Reads eight places of a bit-vector, without a gather. */
#ifndef INV_INDEX_QUERY_SIEVE_WORDS_H
#define INV_INDEX_QUERY_SIEVE_WORDS_H

#include "codecs/kernels/group_search.h"

/* Two words, in the even and in the odd lanes. */
INV_INLINE __m256i inv_alternate(const void *even, const void *odd)
{
    return _mm256_blend_epi32(inv_splat256(inv_load32(even)), inv_splat256(inv_load32(odd)), 0xAA);
}

/* Eight words from four such pairs. */
INV_INLINE __m256i inv_join_pairs(const __m256i pairs[4])
{
    return _mm256_blend_epi32(_mm256_blend_epi32(pairs[0], pairs[1], 0xCC),
                              _mm256_blend_epi32(pairs[2], pairs[3], 0xCC), 0xF0);
}

/* A bit for each lane whose place in `bits` is set. */
INV_INLINE unsigned inv_test_bits(const uint8_t *bits, __m256i places)
{
    uint32_t offsets[8];
    inv_spill(&offsets, _mm256_srli_epi32(places, 5));
    __m256i pairs[4];
    for (size_t i = 0; i < 4; i++)
        pairs[i] =
            inv_alternate(bits + 4 * (size_t)offsets[2 * i], bits + 4 * (size_t)offsets[2 * i + 1]);
    return inv_signs256(
        _mm256_sllv_epi32(inv_join_pairs(pairs), _mm256_andnot_si256(places, inv_splat256(31))));
}

#endif
