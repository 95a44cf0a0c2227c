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

#if INV_LEVEL >= INV_LEVEL_V128
INV_INLINE void inv_output128(uint32_t *out, __m128i gaps, __m128i *last, bool sum)
{
    inv_store128(out, sum ? inv_prefix_sum128(gaps, last) : gaps);
}
#endif

#if INV_LEVEL >= INV_LEVEL_AVX2
INV_INLINE void inv_output256(uint32_t *out, __m256i gaps, __m256i *last, bool sum)
{
    inv_store256(out, sum ? inv_prefix_sum256(gaps, last) : gaps);
}
#endif

/* Turns gaps into docIDs, in place. Touches up to 7 values past them. */
typedef void inv_gap_summer(uint32_t *values, size_t count, uint32_t base);

/* Finishes, in place, values that are gaps less `bias`. Touches up to 7 values past `count`. */
INV_INLINE void inv_finish(uint32_t *values, size_t count, uint32_t bias, uint32_t base, bool sum)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    __m256i last = inv_splat256(base - 1);
    for (size_t i = 0; i < count; i += 8)
        inv_output256(values + i, _mm256_add_epi32(inv_load256(values + i), inv_splat256(bias)),
                      &last, sum);
#elif INV_LEVEL >= INV_LEVEL_V128
    __m128i last = inv_splat128(base - 1);
    for (size_t i = 0; i < count; i += 4)
        inv_output128(values + i, _mm_add_epi32(inv_load128(values + i), inv_splat128(bias)), &last,
                      sum);
#else
    uint32_t last = base - 1;
    for (size_t i = 0; i < count; i++)
        values[i] = inv_output(values[i] + bias, &last, sum);
#endif
}

#endif
