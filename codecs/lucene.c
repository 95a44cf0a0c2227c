/* The packed blocks of Lucene 10.4's postings. partitioners/lucene.c picks among this, a run, a
 * bit-vector and group varint, as Lucene does. Gaps are stored as they are, not less one.
 *
 *   docIDs             a byte with the width of the largest gap; all gaps at that width
 *   256 frequencies    a byte with the width, and a byte with the number of exceptions, 7 at most;
 *                      the low bits of all, or for width 0 their one value as a varint; for each
 *                      exception, a byte for its place and a byte of high bits
 *   fewer frequencies  a bit for each, set unless it is 1; the others as varints */
#include "codecs/codecs.h"
#include "codecs/kernels/packed.h"

enum { BLOCK = 256, EXCEPTIONS = 7, HIGH_BITS = 8 };

static size_t bound(const inv_block *block)
{
    return 6 * (size_t)block->count + 16;
}

static size_t encode_few(const inv_block *block, const uint32_t *freqs, uint8_t *out)
{
    uint8_t *at = out + inv_bytes_for(block->count);
    memset(out, 0, (size_t)(at - out));
    for (size_t i = 0; i < block->count; i++) {
        out[i / 8] |= (uint8_t)((freqs[i] != 1) << i % 8);
        at = freqs[i] != 1 ? inv_put_varint(at, freqs[i]) : at;
    }
    return (size_t)(at - out);
}

static size_t encode_patched(const uint32_t *freqs, uint8_t *out)
{
    uint16_t of_length[33] = {0};
    for (size_t i = 0; i < BLOCK; i++)
        of_length[inv_bit_length(freqs[i])]++;
    unsigned longest = 32;
    while (of_length[longest] == 0)
        longest--;
    unsigned width = longest;
    size_t count = 0;
    while (width + HIGH_BITS > longest && count + of_length[width] <= EXCEPTIONS)
        count += of_length[width--];
    uint32_t mask = (uint32_t)inv_low_mask(width);
    uint32_t differences = 0;
    for (size_t i = 0; i < BLOCK; i++)
        differences |= (freqs[i] ^ freqs[0]) & mask;
    bool is_flat = differences == 0 && longest <= HIGH_BITS;
    out[0] = is_flat ? 0 : (uint8_t)width;
    out[1] = (uint8_t)count;
    uint8_t *at = is_flat ? inv_put_varint(out + 2, freqs[0] & mask)
                          : inv_pack_gaps(freqs, BLOCK, width, 0, out + 2);
    for (size_t i = 0; i < BLOCK; i++) {
        if (freqs[i] > mask) {
            *at++ = (uint8_t)i;
            *at++ = (uint8_t)((freqs[i] & ~mask) >> out[0]);
        }
    }
    return (size_t)(at - out);
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    if (block->setup->stream == INV_STREAM_FREQS)
        return block->count < BLOCK ? encode_few(block, gaps, out) : encode_patched(gaps, out);
    uint32_t all = 0;
    for (size_t i = 0; i < block->count; i++)
        all |= gaps[i];
    out[0] = (uint8_t)inv_bit_length(all);
    return (size_t)(inv_pack_gaps(gaps, block->count, out[0], 0, out + 1) - out);
}

static size_t decode_few(const inv_block *block, uint32_t *freqs)
{
    size_t count = block->count;
    const uint8_t *at = block->data + inv_bytes_for(count);
    inv_fill_run(freqs, count, 1, 0);
    for (size_t first = 0; first < count; first += 32)
        for (uint64_t others =
                 inv_get_bits(block->data, first, (unsigned)INV_MIN(count - first, 32));
             others; others &= others - 1)
            freqs[first + inv_lowest_bit(others)] = (uint32_t)inv_get_varint(&at);
    return (size_t)(at - block->data);
}

static size_t decode_patched(const inv_block *block, uint32_t *freqs)
{
    unsigned width = INV_MIN(block->data[0], 32U);
    const uint8_t *at = block->data + 2;
    if (width == 0)
        inv_fill_run(freqs, BLOCK, (uint32_t)inv_get_varint(&at), 0);
    else
        inv_unpack_gaps(at, BLOCK, width, 0, 0, false, freqs);
    at += BLOCK / 8 * width;
    for (size_t i = block->data[1]; i > 0; i--, at += 2)
        freqs[at[0]] |= (uint32_t)at[1] << width % 32;
    return (size_t)(at - block->data);
}

INV_INLINE size_t unpack(const inv_block *block, bool sum, uint32_t *out)
{
    unsigned width = INV_MIN(block->data[0], 32U);
    inv_unpack_gaps(block->data + 1, block->count, width, 0, block->base, sum, out);
    return 1 + inv_bytes_for((uint64_t)block->count * width);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    if (block->setup->stream == INV_STREAM_DOCS)
        return unpack(block, false, gaps);
    return block->count < BLOCK ? decode_few(block, gaps) : decode_patched(block, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return unpack(block, true, docids);
}

const inv_codec INV_LEVELED(inv_codec_lucene) = {
    INV_CODEC("lucene", "Lucene 10's packed gaps, and its patched frequencies"),
    .over_read = INV_PACKED_OVER_READ,
    .over_write = INV_PACKED_OVER_WRITE,
    .max_block = BLOCK,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
};
