/* A binary search of sixteen pivots, for eight values at once. Each pivot is the last of a group of
 * values, so this finds the one group that a value has to be compared with. */
#ifndef INV_CODECS_KERNELS_GROUP_SEARCH_H
#define INV_CODECS_KERNELS_GROUP_SEARCH_H

#include "base/simd.h"

#if INV_LEVEL >= INV_LEVEL_AVX2

/* Stores lanes so that they are read back from memory, which is cheaper than taking each from the
 * vector, as the compiler would. */
INV_INLINE void inv_spill(uint32_t (*offsets)[8], __m256i lanes)
{
    inv_store256(offsets, lanes);
    __asm__("" : "+m"(*offsets));
}

/* The pivots, in the order in which the steps of the search need them. */
typedef struct inv_search_tree {
    __m256i half, quarters, eighths, sixteenths;
} inv_search_tree;

/* From pivots 0, 2, 4... and 1, 3, 5..., which are compared as signed. */
INV_INLINE inv_search_tree inv_search_tree_of(__m256i middles, __m256i ends)
{
    return (inv_search_tree){
        _mm256_permutevar8x32_epi32(ends, _mm256_setr_epi32(3, 3, 3, 3, 3, 3, 3, 3)),
        _mm256_permutevar8x32_epi32(ends, _mm256_setr_epi32(1, 0, 0, 0, 0, 0, 0, 5)),
        _mm256_permutevar8x32_epi32(ends, _mm256_setr_epi32(0, 0, 0, 0, 0, 6, 4, 2)),
        _mm256_permutevar8x32_epi32(middles, _mm256_setr_epi32(0, 7, 6, 5, 4, 3, 2, 1))};
}

INV_INLINE __m256i inv_search_step(__m256i values, __m256i pivots, __m256i at)
{
    __m256i above = _mm256_cmpgt_epi32(values, _mm256_permutevar8x32_epi32(pivots, at));
    return _mm256_add_epi32(_mm256_add_epi32(at, at), above);
}

/* Minus the number of pivots below each value, 15 at most. It gains a bit at each step. */
INV_INLINE __m256i inv_search_groups(const inv_search_tree *tree, __m256i values)
{
    __m256i at = _mm256_cmpgt_epi32(values, tree->half);
    at = inv_search_step(values, tree->quarters, at);
    at = inv_search_step(values, tree->eighths, at);
    return inv_search_step(values, tree->sixteenths, at);
}

/* Four comparisons of whole vectors in one: lane i of either half stands for that half of number i,
 * a byte for each 32 bits. */
INV_INLINE __m256i inv_pack_four(const __m256i equal[4])
{
    return _mm256_packs_epi16(_mm256_packs_epi32(equal[0], equal[1]),
                              _mm256_packs_epi32(equal[2], equal[3]));
}

/* Joins the halves of two such, so that lane i stands for comparison i of eight. */
INV_INLINE __m256i inv_join_eight(__m256i low, __m256i high)
{
    return _mm256_or_si256(_mm256_blend_epi32(low, high, 0xF0),
                           _mm256_permute2x128_si256(low, high, 0x21));
}

/* A bit for each lane that is not zero. */
INV_INLINE unsigned inv_set_lanes(__m256i lanes)
{
    return inv_signs256(_mm256_cmpeq_epi32(lanes, _mm256_setzero_si256())) ^ 255;
}

#endif

#endif
