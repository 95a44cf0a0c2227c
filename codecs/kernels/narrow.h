/* The last step of a decoder whose gaps are small. In 16-bit lanes, one prefix sum serves twice as
 * many of them. `sum` and `last` are as in output.h. */
#ifndef INV_CODECS_KERNELS_NARROW_H
#define INV_CODECS_KERNELS_NARROW_H

#include "codecs/kernels/output.h"

#if INV_LEVEL >= INV_LEVEL_V128

/* Whether the block is known to have no gap, and no sum of gaps, that is too large for these steps.
 */
INV_INLINE bool inv_is_narrow(const inv_block *block)
{
    return block->universe - 1 < (INV_LEVEL >= INV_LEVEL_AVX512 ? 1 << 15 : 0xFFFF);
}

/* Eight gaps in 16-bit lanes, for the price of one prefix sum. They must add up to less than 2^16.
 * Returns their running sums, which stop at 2^16 - 1. */
INV_INLINE __m128i inv_output_narrow128(uint32_t *out, __m128i gaps, __m128i *last, bool sum)
{
    if (sum) {
        gaps = _mm_adds_epu16(gaps, _mm_slli_si128(gaps, 2));
        gaps = _mm_adds_epu16(gaps, _mm_slli_si128(gaps, 4));
        gaps = _mm_adds_epu16(gaps, _mm_slli_si128(gaps, 8));
    }
    __m128i before = sum ? *last : _mm_setzero_si128();
    __m128i high = _mm_add_epi32(_mm_unpackhi_epi16(gaps, _mm_setzero_si128()), before);
    inv_store128(out, _mm_add_epi32(_mm_cvtepu16_epi32(gaps), before));
    inv_store128(out + 4, high);
    *last = _mm_shuffle_epi32(high, 0xFF);
    return gaps;
}

#endif
#if INV_LEVEL >= INV_LEVEL_AVX2

/* The running sums of either half's eight 16-bit lanes, which stop at 2^16 - 1. */
INV_INLINE __m256i inv_sum_eights256(__m256i gaps)
{
    gaps = _mm256_adds_epu16(gaps, _mm256_slli_epi64(gaps, 16));
    gaps = _mm256_adds_epu16(gaps, _mm256_slli_epi64(gaps, 32));
    __m256i fourth = _mm256_setr_epi64x(-1, 0x0706070607060706, -1, 0x0706070607060706);
    return _mm256_adds_epu16(gaps, _mm256_shuffle_epi8(gaps, fourth));
}

/* As inv_output_narrow128, for eight gaps to `low` and then eight to `high`. */
INV_INLINE void inv_output_halves256(uint32_t *low, uint32_t *high, __m256i gaps, __m256i *last,
                                     bool sum)
{
    gaps = sum ? inv_sum_eights256(gaps) : gaps;
    __m256i first = _mm256_cvtepu16_epi32(_mm256_castsi256_si128(gaps));
    __m256i second = _mm256_cvtepu16_epi32(_mm256_extracti128_si256(gaps, 1));
    if (sum) {
        second = _mm256_add_epi32(second, _mm256_permutevar8x32_epi32(first, inv_splat256(7)));
        __m256i total = _mm256_permutevar8x32_epi32(second, inv_splat256(7));
        first = _mm256_add_epi32(first, *last);
        second = _mm256_add_epi32(second, *last);
        *last = _mm256_add_epi32(*last, total);
    }
    inv_store256(low, first);
    inv_store256(high, second);
}

INV_INLINE void inv_output_narrow256(uint32_t *out, __m256i gaps, __m256i *last, bool sum)
{
    inv_output_halves256(out, out + 8, gaps, last, sum);
}

#endif

/* Each level has a vector of INV_NARROW_LANES values (gap - 1), which inv_load_narrow reads from 16
 * bits each and inv_load_bytes from eight. inv_output_narrow writes them. */
#if INV_LEVEL >= INV_LEVEL_AVX512

typedef __m512i inv_narrow;
enum { INV_NARROW_LANES = 32 };
#define inv_load_narrow inv_load512
#define inv_add_narrow _mm512_add_epi16

/* 32 gaps, negated, in signed 16-bit lanes, for the price of one prefix sum: that of their pairs. A
 * value's complement is minus its gap. */
INV_INLINE void inv_output_narrow512(uint32_t *out, __m512i negated, __m512i *last, bool sum)
{
    __m512i odd = _mm512_madd_epi16(negated, inv_splat512(0xFFFF0000));
    __m512i pairs = _mm512_madd_epi16(negated, inv_splat512(UINT32_MAX));
    pairs = sum ? inv_prefix_sum512(pairs, last) : pairs;
    __m512i even = _mm512_sub_epi32(pairs, odd);
    odd = sum ? pairs : odd;
    __m512i low = _mm512_set_epi32(23, 7, 22, 6, 21, 5, 20, 4, 19, 3, 18, 2, 17, 1, 16, 0);
    __m512i high = _mm512_set_epi32(31, 15, 30, 14, 29, 13, 28, 12, 27, 11, 26, 10, 25, 9, 24, 8);
    inv_store512(out, _mm512_permutex2var_epi32(even, low, odd));
    inv_store512(out + 16, _mm512_permutex2var_epi32(even, high, odd));
}

INV_INLINE inv_narrow inv_load_bytes(const uint8_t *in)
{
    return _mm512_cvtepu8_epi16(inv_load256(in));
}

INV_INLINE void inv_output_narrow(uint32_t *out, inv_narrow values, inv_sums *last, bool sum)
{
    inv_output_narrow512(out, _mm512_xor_si512(values, inv_splat512(UINT32_MAX)), last, sum);
}

#elif INV_LEVEL >= INV_LEVEL_AVX2

typedef __m256i inv_narrow;
enum { INV_NARROW_LANES = 16 };
#define inv_load_narrow inv_load256
#define inv_add_narrow _mm256_add_epi16

INV_INLINE inv_narrow inv_load_bytes(const uint8_t *in)
{
    return _mm256_cvtepu8_epi16(inv_load128(in));
}

INV_INLINE void inv_output_narrow(uint32_t *out, inv_narrow values, inv_sums *last, bool sum)
{
    inv_output_narrow256(out, _mm256_sub_epi16(values, inv_splat256(UINT32_MAX)), last, sum);
}

#elif INV_LEVEL >= INV_LEVEL_V128

typedef __m128i inv_narrow;
enum { INV_NARROW_LANES = 8 };
#define inv_load_narrow inv_load128
#define inv_add_narrow _mm_add_epi16

INV_INLINE inv_narrow inv_load_bytes(const uint8_t *in)
{
    return _mm_cvtepu8_epi16(_mm_loadl_epi64((const __m128i *)in));
}

INV_INLINE void inv_output_narrow(uint32_t *out, inv_narrow values, inv_sums *last, bool sum)
{
    inv_output_narrow128(out, _mm_sub_epi16(values, inv_splat128(UINT32_MAX)), last, sum);
}

#endif
#if INV_LEVEL >= INV_LEVEL_V128

INV_INLINE inv_narrow inv_splat_narrow(uint16_t value)
{
    return inv_sums_from(value * 0x10001U + 1);
}

/* Writes values of one byte each. Touches up to 31 bytes and values past them. */
INV_INLINE void inv_output_bytes(const uint8_t *in, size_t count, uint32_t base, bool sum,
                                 uint32_t *out)
{
    inv_sums last = inv_sums_from(base);
    for (size_t i = 0; i < count; i += INV_NARROW_LANES)
        inv_output_narrow(out + i, inv_load_bytes(in + i), &last, sum);
}

#endif

#endif
