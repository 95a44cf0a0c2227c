/* The size of a block in Elias-Fano, whose format is in codecs/elias_fano/elias_fano.h. It stands
 * apart from the codec so that a partitioner can work out many costs at once. */
#ifndef INV_BASE_ELIAS_FANO_SIZE_H
#define INV_BASE_ELIAS_FANO_SIZE_H

#include "base/bits.h"
#include "base/simd.h"

#include <invbench/plugin.h>

/* Places are in bits from the start of the data. */
typedef struct inv_ef_layout {
    uint64_t stored; /* values */
    uint64_t zeros;  /* in `high` */
    uint64_t high, samples;
    unsigned low_width;
} inv_ef_layout;

INV_INLINE bool inv_ef_is_strict(const inv_block *block)
{
    return block->setup->stream == INV_STREAM_FREQS;
}

INV_INLINE uint64_t inv_ef_last_value(const inv_block *block)
{
    return block->universe - (inv_ef_is_strict(block) ? block->count : 1);
}

INV_INLINE inv_ef_layout inv_ef_layout_for(uint32_t count, uint64_t last_value)
{
    uint64_t stored = count - 1;
    uint64_t top = stored ? last_value : 0;
    /* One more low bit costs `stored` bits and halves the zeros. */
    unsigned width = inv_bit_length(top);
    width -= INV_MIN(width, inv_bit_length(2 * stored));
    width += top >> width > 2 * stored;
    uint64_t high = stored * width;
    return (inv_ef_layout){.stored = stored,
                           .zeros = top >> width,
                           .high = high,
                           .samples = high + stored + (top >> width),
                           .low_width = width};
}

INV_INLINE inv_ef_layout inv_ef_layout_of(const inv_block *block)
{
    return inv_ef_layout_for(block->count, inv_ef_last_value(block));
}

#if INV_LEVEL >= INV_LEVEL_AVX2
/* The `samples` of inv_ef_layout_for, in each lane, for last values below 2^30. The best width is
 * log2(top / stored) rounded down, and the floats' bits, subtracted, give that logarithm. */
INV_INLINE __m256i inv_ef_costs(__m256i counts, __m256i tops)
{
    __m256i one = inv_splat256(1);
    __m256i stored = _mm256_sub_epi32(counts, one);
    __m256i ratio = _mm256_sub_epi32(_mm256_castps_si256(_mm256_cvtepi32_ps(tops)),
                                     _mm256_castps_si256(_mm256_cvtepi32_ps(stored)));
    /* Half a step down, so that rounding cannot move the best width out of the two that are tried.
     */
    __m256i width = _mm256_srai_epi32(_mm256_sub_epi32(ratio, inv_splat256(1 << 22)), 23);
    width = _mm256_max_epi32(width, _mm256_setzero_si256());
    __m256i zeros = _mm256_srlv_epi32(tops, width);
    zeros = _mm256_min_epu32(zeros, _mm256_add_epi32(_mm256_srli_epi32(zeros, 1), stored));
    return _mm256_add_epi32(_mm256_mullo_epi32(stored, _mm256_add_epi32(width, one)), zeros);
}
#endif

/* The codec's range_cost. */
uint64_t inv_ef_range_cost(const inv_block *block);

#endif
