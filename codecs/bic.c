/* Binary Interpolative Coding (Moffat and Stuiver, 2000), over the prefix sums of gap - 1. The last
 * sum follows from the universe. The middle one is written first, in minimal binary within the
 * range that its known neighbours leave, and so on in both halves; a full range costs nothing.
 *
 * The codes stand level by level, not depth first. The size is the same, but the decoder needs no
 * recursion and no branch, and knows each range before it reaches the code. */
#include "codecs/codecs.h"
#include "codecs/kernels/minimal_binary.h"
#include "codecs/kernels/output.h"

static size_t bound(const inv_block *block)
{
    return 6 * (size_t)block->count + 8;
}

/* At `level`, the sums known so far are those at node * count / 2^level. */
INV_INLINE size_t place_of(size_t node, size_t count, unsigned level)
{
    return node * count >> level;
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    size_t count = block->count;
    if (block->universe == count)
        return 0;
    uint64_t sums[INV_MAX_BLOCK + 1];
    sums[0] = 0;
    for (size_t i = 0; i < count; i++)
        sums[i + 1] = sums[i] + gaps[i] - 1;
    inv_bit_writer writer = {.at = out};
    for (unsigned level = 0; (size_t)1 << level < count; level++) {
        for (size_t node = 0, left = 0; left < count; node++) {
            size_t middle = place_of(2 * node + 1, count, level + 1);
            size_t right = place_of(node + 1, count, level);
            if (right - left > 1)
                inv_put_minimal_binary(&writer, sums[middle] - sums[left],
                                       sums[right] - sums[left]);
            left = right;
        }
    }
    return (size_t)(inv_bit_writer_end(&writer) - out);
}

/* Only the last level can have neighbours with nothing between them. */
INV_INLINE uint64_t read_level(const uint8_t *data, uint64_t bit, size_t count, unsigned level,
                               bool last_level, uint64_t *sums)
{
    uint64_t low = 0;
    for (size_t node = 0, left = 0; left < count; node++) {
        size_t middle = place_of(2 * node + 1, count, level + 1);
        size_t right = place_of(node + 1, count, level);
        uint64_t high = sums[right];
        bool empty = last_level && right - left == 1;
        uint64_t range = (high - low) & ((uint64_t)empty - 1);
        sums[empty ? left : middle] =
            low + inv_get_minimal_binary(inv_peek_bits(data, bit), range, &bit);
        left = right;
        low = high;
    }
    return bit;
}

INV_INLINE size_t interpolate(const inv_block *block, bool sum, uint32_t *out)
{
    size_t count = block->count;
    uint32_t base = block->base;
    if (block->universe == count) {
        for (uint32_t i = 0; i < count; i++)
            out[i] = sum ? base + i : 1;
        return 0;
    }
    uint64_t sums[INV_MAX_BLOCK + 1];
    sums[0] = 0;
    sums[count] = block->universe - count;
    uint64_t bit = 0;
    unsigned level = 0;
    for (; (size_t)2 << level <= count; level++)
        bit = read_level(block->data, bit, count, level, false, sums);
    if ((size_t)1 << level < count)
        bit = read_level(block->data, bit, count, level, true, sums);
    for (size_t i = 0; i < count; i++)
        out[i] = (uint32_t)sums[i + 1] + (sum ? base + (uint32_t)i : 1 - (uint32_t)sums[i]);
    return inv_bytes_for(bit);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return interpolate(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return interpolate(block, true, docids);
}

const inv_codec INV_LEVELED(inv_codec_bic) = {
    INV_CODEC("bic", "Binary Interpolative Coding"),
    .flags = INV_CODEC_UNIVERSE,
    .over_read = 8,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
};
