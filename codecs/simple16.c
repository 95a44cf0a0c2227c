/* Simple16 (Zhang, Long and Suel, 2008) of gap - 1; kernels/simple16.h has the words. They hold 28
 * bits, so a larger value is written as 2^28 - 1, and again in a whole word after the block's last.
 */
#include "codecs/kernels/simple16.h"
#include "codecs/codecs.h"
#include "codecs/kernels/tables.h"

enum { ESCAPE = (1 << INV_SIMPLE16_BITS) - 1 };

static size_t bound(const inv_block *block)
{
    return 8 * (size_t)block->count;
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    uint32_t values[INV_MAX_BLOCK];
    uint32_t largest = 0;
    values[0] = 0; /* for gcc, which cannot know that a block is never empty */
    for (size_t i = 0; i < block->count; i++) {
        values[i] = INV_MIN(gaps[i] - 1, ESCAPE);
        largest = INV_MAX(largest, values[i]);
    }
    size_t size = inv_simple16_encode(block->setup->state, values, block->count, SIZE_MAX, out);
    for (size_t i = 0; largest == ESCAPE && i < block->count; i++) {
        if (values[i] == ESCAPE) {
            inv_store32(out + size, gaps[i] - 1);
            size += 4;
        }
    }
    return size;
}

INV_INLINE size_t unpack(const inv_block *block, bool sum, uint32_t *out)
{
    const inv_simple16_tables *tables = block->setup->state;
    const uint8_t *in = block->data;
    size_t count = block->count;
    uint32_t highest = 0;
    for (size_t done = 0; done < count; in += 4) {
        uint32_t word = inv_load32(in);
        inv_simple16_unpack(tables, word, out + done);
        done += tables->counts[word >> INV_SIMPLE16_BITS];
        highest = INV_MAX(highest, word);
    }
    for (size_t i = 0; INV_UNLIKELY(highest == UINT32_MAX) && i < count; i++) {
        if (out[i] == ESCAPE) {
            out[i] = inv_load32(in);
            in += 4;
        }
    }
    inv_finish(out, count, 1, block->base, sum);
    return (size_t)(in - block->data);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return unpack(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return unpack(block, true, docids);
}

const inv_codec INV_LEVELED(inv_codec_simple16) = {
    INV_CODEC("simple16", "As many values as fit each 32-bit word, in one of 16 layouts"),
    .over_write = INV_SIMPLE16_SLOTS,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .open = inv_simple16_open,
    .close = free,
};
