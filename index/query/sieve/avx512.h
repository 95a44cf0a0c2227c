/* The sieve's kernels for sixteen candidates at a time. A pair of vectors is a table of 32 words,
 * so a block's values, or a short bit-vector, are searched in registers. */
#ifndef INV_INDEX_QUERY_SIEVE_AVX512_H
#define INV_INDEX_QUERY_SIEVE_AVX512_H

#include "index/query/sieve/sieve.h"
#include "index/query/sieve/words.h"

/* Keeps the lanes of `found`. False if the stretch has no more candidates. */
INV_INLINE bool inv_sieve_step(inv_sieve *sieve, __m512i docids, __mmask16 found, __m512i positions,
                               uint32_t last)
{
    inv_store512(sieve->kept, _mm512_maskz_compress_epi32(found, docids));
    if (sieve->first) {
        __m512i numbers = inv_splat512((uint32_t)(sieve->next - sieve->first));
        numbers = _mm512_add_epi32(numbers, inv_lane_numbers512());
        inv_store512(sieve->numbers, _mm512_maskz_compress_epi32(found, numbers));
        inv_store512(sieve->positions, _mm512_maskz_compress_epi32(found, positions));
    }
    bool more = sieve->next[16] <= last;
    if (more) {
        sieve->next += 16;
    } else {
        __mmask16 inside = _mm512_cmple_epu32_mask(docids, inv_splat512(last));
        sieve->next += inv_popcount(inside);
        found &= inside;
    }
    size_t count = inv_popcount(found);
    sieve->kept += count;
    if (sieve->first) {
        sieve->numbers += count;
        sieve->positions += count;
    }
    return more;
}

INV_INLINE void inv_keep_in_run(inv_sieve *sieve, uint32_t last)
{
    for (bool more = true; more;)
        more =
            inv_sieve_step(sieve, inv_load512(sieve->next), 0xFFFF, inv_load512(sieve->next), last);
}

INV_INLINE __m512i inv_look_up(const __m512i table[2], __m512i numbers)
{
    return _mm512_permutex2var_epi32(table[0], numbers, table[1]);
}

INV_INLINE void inv_keep_in_bits(inv_sieve *sieve, const uint8_t *bits, uint32_t base,
                                 uint32_t last)
{
    for (bool more = true; more;) {
        __m512i docids = inv_load512(sieve->next);
        __m512i places =
            _mm512_sub_epi32(_mm512_min_epu32(docids, inv_splat512(last)), inv_splat512(base));
        uint32_t first = (*sieve->next - base) / 32;
        __mmask16 found;
        if ((INV_MIN(sieve->next[15], last) - base) / 32 - first < 32) {
            const uint8_t *near = bits + 4 * (size_t)first;
            __m512i table[2] = {inv_load512(near), inv_load512(near + 64)};
            __m512i words = inv_look_up(
                table, _mm512_sub_epi32(_mm512_srli_epi32(places, 5), inv_splat512(first)));
            found = _mm512_test_epi32_mask(_mm512_rorv_epi32(words, places), inv_splat512(1));
        } else {
            found = (__mmask16)(inv_test_bits(bits, _mm512_castsi512_si256(places)) |
                                inv_test_bits(bits, _mm512_extracti64x4_epi64(places, 1)) << 8);
        }
        more = inv_sieve_step(sieve, docids, found, docids, last);
    }
}

/* Deals 64 values out to four vectors: columns[i] gets every fourth, from number i on. */
INV_INLINE void inv_deal(const uint32_t *values, size_t half, __m512i columns[4][2])
{
    __m512i evens = _mm512_slli_epi32(inv_lane_numbers512(), 1);
    __m512i picks[2] = {evens, _mm512_add_epi32(evens, inv_splat512(1))};
    __m512i rows[4];
    for (size_t i = 0; i < 4; i++)
        rows[i] = inv_load512(values + 64 * half + 16 * i);
    for (size_t i = 0; i < 2; i++) {
        __m512i dealt[2] = {inv_look_up(rows, picks[i]), inv_look_up(rows + 2, picks[i])};
        columns[i][half] = inv_look_up(dealt, picks[0]);
        columns[i + 2][half] = inv_look_up(dealt, picks[1]);
    }
}

/* A binary search of every fourth value finds the four that each candidate may equal. */
INV_INLINE void inv_keep_in_values(inv_sieve *sieve, const uint32_t *values, uint32_t count,
                                   uint32_t begin)
{
    uint32_t last = values[count - 1];
    __m512i columns[4][2];
    for (size_t half = 0; half < 2; half++) {
        inv_deal(values, half, columns);
        __mmask16 past = (__mmask16)(UINT64_MAX << count / 4 >> 16 * half);
        columns[3][half] = _mm512_mask_mov_epi32(columns[3][half], past, inv_splat512(INV_END));
    }
    for (bool more = true; more;) {
        __m512i docids = inv_load512(sieve->next);
        /* The last group of the range that is left. */
        __m512i at = inv_splat512(31);
#pragma GCC unroll 5
        for (uint32_t step = 16; step > 0; step /= 2) {
            __m512i middle = _mm512_sub_epi32(at, inv_splat512(step));
            at = _mm512_mask_mov_epi32(
                at, _mm512_cmple_epu32_mask(docids, inv_look_up(columns[3], middle)), middle);
        }
        __m512i positions = _mm512_add_epi32(_mm512_slli_epi32(at, 2), inv_splat512(begin));
        __m512i nearest = inv_splat512(UINT32_MAX);
        for (size_t i = 0; i < 4; i++) {
            __m512i column = inv_look_up(columns[i], at);
            nearest = _mm512_min_epu32(nearest, _mm512_xor_si512(column, docids));
            positions = _mm512_mask_add_epi32(positions, _mm512_cmpeq_epi32_mask(column, docids),
                                              positions, inv_splat512((uint32_t)i));
        }
        more =
            inv_sieve_step(sieve, docids, _mm512_cmpeq_epi32_mask(nearest, _mm512_setzero_si512()),
                           positions, last);
    }
}

#endif
