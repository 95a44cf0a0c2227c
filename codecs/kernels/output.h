/* The last step of a decoder. A decoder is written once, with a constant `sum` that says whether it
 * gives docIDs (the prefix sum of the gaps) or the gaps themselves. `last` is the docID before the
 * values at hand; it starts as base - 1. */
#ifndef INV_CODECS_KERNELS_OUTPUT_H
#define INV_CODECS_KERNELS_OUTPUT_H

#include "base/simd.h"

#include <invbench/plugin.h>

INV_INLINE uint32_t inv_output(uint32_t gap, uint32_t *last, bool sum)
{
    return sum ? *last += gap : gap;
}

/* These three finish, in place, values that are gaps less `bias`. The vector ones touch up to 7
 * values past `count`. */
typedef void inv_finisher(uint32_t *values, size_t count, uint32_t bias, uint32_t base, bool sum);

INV_INLINE void inv_finish(uint32_t *values, size_t count, uint32_t bias, uint32_t base, bool sum)
{
    uint32_t last = base - 1;
    for (size_t i = 0; i < count; i++)
        values[i] = inv_output(values[i] + bias, &last, sum);
}

INV_V128 INV_INLINE __m128i inv_splat128(uint32_t value)
{
    return _mm_set1_epi32((int)value);
}

INV_V128 INV_INLINE void inv_output128(uint32_t *out, __m128i gaps, __m128i *last, bool sum)
{
    inv_store128(out, sum ? inv_prefix_sum128(gaps, last) : gaps);
}

INV_V128 INV_INLINE void inv_finish128(uint32_t *values, size_t count, uint32_t bias, uint32_t base,
                                       bool sum)
{
    __m128i last = inv_splat128(base - 1);
    for (size_t i = 0; i < count; i += 4)
        inv_output128(values + i, _mm_add_epi32(inv_load128(values + i), inv_splat128(bias)), &last,
                      sum);
}

#if INV_HAVE_AVX2

INV_AVX2 INV_INLINE __m256i inv_splat256(uint32_t value)
{
    return _mm256_set1_epi32((int)value);
}

INV_AVX2 INV_INLINE __m256i inv_lane_numbers(void)
{
    return _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
}

INV_AVX2 INV_INLINE void inv_output256(uint32_t *out, __m256i gaps, __m256i *last, bool sum)
{
    inv_store256(out, sum ? inv_prefix_sum256(gaps, last) : gaps);
}

INV_AVX2 INV_INLINE void inv_finish256(uint32_t *values, size_t count, uint32_t bias, uint32_t base,
                                       bool sum)
{
    __m256i last = inv_splat256(base - 1);
    for (size_t i = 0; i < count; i += 8)
        inv_output256(values + i, _mm256_add_epi32(inv_load256(values + i), inv_splat256(bias)),
                      &last, sum);
}

#endif

#endif
