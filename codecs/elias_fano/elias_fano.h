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

#include "base/elias_fano_size.h"
#include "codecs/kernels/output.h"

enum { INV_EF_SAMPLING = 256 };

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
