/* Binary packing (Lemire and Boytsov, 2015): a byte with the width of the block's largest value
 * (gap - 1), then all values packed at that width. */
#include "codecs/codecs.h"
#include "codecs/kernels/packed.h"

static size_t bound(const inv_block *block)
{
    return 1 + 4 * (size_t)block->count + 8;
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    uint32_t all = 0;
    for (size_t i = 0; i < block->count; i++)
        all |= gaps[i] - 1;
    out[0] = (uint8_t)inv_bit_length(all);
    return (size_t)(inv_pack_gaps(gaps, block->count, out[0], 1, out + 1) - out);
}

INV_INLINE size_t unpack(const inv_block *block, bool sum, uint32_t *out)
{
    unsigned width = INV_MIN(block->data[0], 32U);
    inv_unpack_gaps(block->data + 1, block->count, width, 1, block->base, sum, out);
    return 1 + inv_bytes_for((uint64_t)block->count * width);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return unpack(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return unpack(block, true, docids);
}

const inv_codec INV_LEVELED(inv_codec_simd_bp128) = {
    INV_CODEC("simd-bp128", "Binary packing at the width of the block's largest value"),
    .over_read = INV_PACKED_OVER_READ,
    .over_write = INV_PACKED_OVER_WRITE,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
};
