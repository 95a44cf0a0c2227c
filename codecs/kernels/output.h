/* The last step of a decoder. A decoder is written once, with a constant `sum` that says whether it
 * gives docIDs (the prefix sum of the gaps) or the gaps themselves. `last` is the docID before the
 * values at hand; it starts as base - 1. */
#ifndef INV_CODECS_KERNELS_OUTPUT_H
#define INV_CODECS_KERNELS_OUTPUT_H

#include "base/simd.h"

#include <invbench/plugin.h>

INV_INLINE uint32_t inv_output_one(uint32_t gap, uint32_t *last, bool sum)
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

#if INV_LEVEL >= INV_LEVEL_AVX512
INV_INLINE void inv_output512(uint32_t *out, __m512i gaps, __m512i *last, bool sum)
{
    inv_store512(out, sum ? inv_prefix_sum512(gaps, last) : gaps);
}

#endif

/* The widest `last` of the level. */
#if INV_LEVEL >= INV_LEVEL_AVX512
typedef __m512i inv_sums;
#define inv_sums_from(base) inv_splat512((base)-1)
#elif INV_LEVEL >= INV_LEVEL_V128
typedef inv_lanes inv_sums;
#define inv_sums_from(base) inv_splat((base)-1)
#endif

/* Turns gaps into docIDs, in place. Touches up to 7 values past them. */
typedef void inv_gap_summer(uint32_t *values, size_t count, uint32_t base);

/* Finishes, in place, values that are gaps less `bias`. Touches up to 7 values past `count`. */
INV_INLINE void inv_finish(uint32_t *values, size_t count, uint32_t bias, uint32_t base, bool sum)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    size_t i = 0;
#if INV_LEVEL >= INV_LEVEL_AVX512
    __m512i wide = inv_splat512(base - 1);
    for (; i + 8 < count; i += 16)
        inv_output512(values + i, _mm512_add_epi32(inv_load512(values + i), inv_splat512(bias)),
                      &wide, sum);
    __m256i last = _mm512_castsi512_si256(wide);
#else
    __m256i last = inv_splat256(base - 1);
#endif
    for (; i < count; i += 8)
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
        values[i] = inv_output_one(values[i] + bias, &last, sum);
#endif
}

/* Writes first, first + step, and so on. Touches up to 15 values past `count`. */
INV_INLINE void inv_fill_run(uint32_t *out, size_t count, uint32_t first, uint32_t step)
{
#if INV_LEVEL >= INV_LEVEL_V128
    enum { LANES = sizeof(inv_lanes) / sizeof *out };
    const uint32_t offsets[8] = {0,        step,     2 * step, 3 * step,
                                 4 * step, 5 * step, 6 * step, 7 * step};
    inv_lanes lanes;
    memcpy(&lanes, offsets, sizeof lanes);
    lanes = inv_add_lanes(lanes, inv_splat(first));
    for (size_t i = 0; i < count; i += 16) {
        for (size_t k = i; k < i + 16; k += LANES) {
            memcpy(out + k, &lanes, sizeof lanes);
            lanes = inv_add_lanes(lanes, inv_splat(LANES * step));
        }
    }
#else
    for (size_t i = 0; i < count; i++)
        out[i] = first + step * (uint32_t)i;
#endif
}

/* Turns ascending values into their differences plus `bias`, in place; `before` precedes the first.
 * Touches up to 7 values past `count`. */
INV_INLINE void inv_take_differences(uint32_t *values, size_t count, uint32_t before, uint32_t bias)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    __m256i carried = inv_splat256(before);
    for (size_t i = 0; i < count; i += 8) {
        __m256i lanes = inv_load256(values + i);
        __m256i moved =
            _mm256_permutevar8x32_epi32(lanes, _mm256_setr_epi32(7, 0, 1, 2, 3, 4, 5, 6));
        lanes = _mm256_sub_epi32(lanes, _mm256_blend_epi32(moved, carried, 1));
        inv_store256(values + i, _mm256_add_epi32(lanes, inv_splat256(bias)));
        carried = moved;
    }
#elif INV_LEVEL >= INV_LEVEL_V128
    __m128i carried = inv_splat128(before);
    for (size_t i = 0; i < count; i += 4) {
        __m128i lanes = inv_load128(values + i);
        __m128i moved = _mm_alignr_epi8(lanes, carried, 12);
        inv_store128(values + i, _mm_add_epi32(_mm_sub_epi32(lanes, moved), inv_splat128(bias)));
        carried = lanes;
    }
#else
    for (size_t i = 0; i < count; i++) {
        uint32_t value = values[i];
        values[i] = value - before + bias;
        before = value;
    }
#endif
}

#endif
