/* The sieve's kernels for eight candidates at a time. */
#ifndef INV_INDEX_QUERY_SIEVE_AVX2_H
#define INV_INDEX_QUERY_SIEVE_AVX2_H

#include "index/query/sieve/sieve.h"
#include "index/query/sieve/words.h"

/* Keeps the lanes of `found`. False if the stretch has no more candidates. */
INV_INLINE bool inv_sieve_step(inv_sieve *sieve, __m256i docids, unsigned found, __m256i positions,
                               uint32_t last)
{
    __m256i places = inv_bit_places256(found);
    inv_store256(sieve->kept, _mm256_permutevar8x32_epi32(docids, places));
    uint32_t number = sieve->first ? (uint32_t)(sieve->next - sieve->first) : 0;
    bool more = sieve->next[8] <= last;
    if (more) {
        sieve->next += 8;
    } else {
        unsigned inside = inv_at_least(inv_splat256(last), docids);
        sieve->next += inv_popcount(inside);
        found &= inside;
    }
    size_t count = inv_popcount(found);
    sieve->kept += count;
    if (sieve->first) {
        inv_store256(sieve->numbers, _mm256_add_epi32(places, inv_splat256(number)));
        inv_store256(sieve->positions, _mm256_permutevar8x32_epi32(positions, places));
        sieve->numbers += count;
        sieve->positions += count;
    }
    return more;
}

INV_INLINE void inv_keep_in_run(inv_sieve *sieve, uint32_t last)
{
    for (bool more = true; more;)
        more = inv_sieve_step(sieve, inv_load256(sieve->next), 255, inv_load256(sieve->next), last);
}

INV_INLINE void inv_keep_in_bits(inv_sieve *sieve, const uint8_t *bits, uint32_t base,
                                 uint32_t last)
{
    for (bool more = true; more;) {
        __m256i docids = inv_load256(sieve->next);
        __m256i places =
            _mm256_sub_epi32(_mm256_min_epu32(docids, inv_splat256(last)), inv_splat256(base));
        more = inv_sieve_step(sieve, docids, inv_test_bits(bits, places), docids, last);
    }
}

/* values[first + 16 * lane], or INV_END from `count` on. */
INV_INLINE __m256i inv_pivots(const uint32_t *values, uint32_t first, __m256i count)
{
    __m256i pairs[4];
    for (size_t i = 0; i < 4; i++)
        pairs[i] = inv_alternate(values + first + 32 * i, values + first + 32 * i + 16);
    int next = (int)first + 1;
    __m256i ends = _mm256_setr_epi32(next, next + 16, next + 32, next + 48, next + 64, next + 80,
                                     next + 96, next + 112);
    return _mm256_or_si256(inv_join_pairs(pairs), _mm256_cmpgt_epi32(ends, count));
}

INV_INLINE __m256i inv_flip_signs(__m256i lanes)
{
    return _mm256_xor_si256(lanes, inv_splat256(1U << 31));
}

/* Compares four candidates, each with its own eight values. */
INV_INLINE __m256i inv_compare_four(const uint32_t *docids, const uint32_t *values,
                                    const uint32_t *offsets)
{
    __m256i equal[4];
    for (size_t i = 0; i < 4; i++)
        equal[i] = _mm256_cmpeq_epi32(inv_splat256(docids[i]), inv_load256(values + offsets[i]));
    return inv_pack_four(equal);
}

/* For eight such comparisons, the number of the value that is equal. */
INV_INLINE __m256i inv_equal_places(__m256i low, __m256i high)
{
    __m256i weights = _mm256_setr_epi32(0x03020100, 0x03020100, 0x03020100, 0x03020100, 0x07060504,
                                        0x07060504, 0x07060504, 0x07060504);
    __m256i bytes = inv_join_eight(_mm256_and_si256(low, weights), _mm256_and_si256(high, weights));
    return _mm256_madd_epi16(_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1)),
                             _mm256_set1_epi16(1));
}

INV_INLINE void inv_keep_in_values(inv_sieve *sieve, const uint32_t *values, uint32_t count,
                                   uint32_t begin)
{
    uint32_t last = values[count - 1];
    inv_search_tree tree =
        inv_search_tree_of(inv_flip_signs(inv_pivots(values, 7, inv_splat256(count))),
                           inv_flip_signs(inv_pivots(values, 15, inv_splat256(count))));
    for (bool more = true; more;) {
        __m256i docids = inv_load256(sieve->next);
        __m256i at = _mm256_slli_epi32(
            _mm256_abs_epi32(inv_search_groups(&tree, inv_flip_signs(docids))), 3);
        uint32_t offsets[8];
        inv_spill(&offsets, at);
        __m256i low = inv_compare_four(sieve->next, values, offsets);
        __m256i high = inv_compare_four(sieve->next + 4, values, offsets + 4);
        at = _mm256_add_epi32(_mm256_add_epi32(at, inv_splat256(begin)),
                              inv_equal_places(low, high));
        more = inv_sieve_step(sieve, docids, inv_set_lanes(inv_join_eight(low, high)), at, last);
    }
}

#endif
