/* Elias-Fano (Elias, 1974; Fano, 1971). The values are a block's docIDs less its base or, for
 * frequencies, the prefix sums of gap - 1 (strict Elias-Fano). The last value follows from the
 * universe and is not stored. Three bit arrays follow each other:
 *
 *   low      the low l bits of each value
 *   high     for value i, a one at (value >> l) + i
 *   samples  docIDs: for every 256th zero of `high`, the ones before it;
 *            frequencies: for every 256th one, the zeros before it
 *
 * l is the width that makes the first two smallest. Their size is the codec's cost; the samples
 * stand in for the index's skip entries, and like those are not part of the cost model. */
#ifndef INV_CODECS_ELIAS_FANO_ELIAS_FANO_H
#define INV_CODECS_ELIAS_FANO_ELIAS_FANO_H

#include "codecs/kernels/output.h"

enum { INV_EF_SAMPLING = 256 };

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

INV_INLINE unsigned inv_ef_sample_width(const inv_ef_layout *layout, bool strict)
{
    return inv_bit_length(strict ? layout->zeros : layout->stored);
}

INV_INLINE size_t inv_ef_size(const inv_ef_layout *layout, bool strict)
{
    uint64_t samples = (strict ? layout->stored : layout->zeros) / INV_EF_SAMPLING;
    return inv_bytes_for(layout->samples + samples * inv_ef_sample_width(layout, strict));
}

size_t inv_ef_encode(const inv_block *block, const uint32_t *gaps, uint8_t *out);

#endif
