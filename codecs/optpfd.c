/* OptPFD (Yan, Ding and Suel, 2009). Each block takes the width b that makes it smallest. Values
 * (gap - 1) of 2^b or more are exceptions.
 *
 *   byte      b
 *   byte      the number of exceptions
 *   packed    the low b bits of every value
 *   Simple16  the distance - 1 of each exception from the one before, then each one's high bits - 1
 */
#include "codecs/codecs.h"
#include "codecs/kernels/packed.h"
#include "codecs/kernels/simple16.h"
#include "codecs/kernels/tables.h"

enum { BLOCK = 128, HEADER = 2 };

static size_t bound(const inv_block *block)
{
    return HEADER + 4 * (size_t)block->count + 8;
}

/* Writes the Simple16 values of a width that leaves `count` exceptions. Touches one value more. */
static void list_exceptions(const uint32_t *gaps, unsigned width, size_t count, uint32_t *out)
{
    uint32_t highs[BLOCK];
    uint32_t distance = 0;
    for (size_t found = 0; found < count; gaps++) {
        uint32_t high = (uint32_t)((uint64_t)(*gaps - 1) >> width);
        out[found] = distance;
        highs[found] = high - 1;
        found += high != 0;
        distance = high ? 0 : distance + 1;
    }
    memcpy(out + count, highs, count * sizeof *out);
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    const inv_simple16_tables *tables = block->setup->state;
    uint8_t of_length[33] = {0};
    for (size_t i = 0; i < block->count; i++)
        of_length[inv_bit_length(gaps[i] - 1)]++;
    unsigned longest = 32;
    while (longest > 0 && of_length[longest] == 0)
        longest--;

    unsigned best_width = longest;
    size_t best_count = 0;
    size_t best_size = inv_bytes_for(block->count * longest);
    uint32_t exceptions[2 * BLOCK];
    size_t count = 0;
    size_t high_bits = 0;
    for (unsigned width = longest; width-- > 0 && longest - width <= INV_SIMPLE16_BITS;) {
        count += of_length[width + 1];
        high_bits += count;
        size_t size = inv_bytes_for(block->count * width);
        /* An exception takes a bit for its distance, and no less than its high bits less one. */
        if (size + INV_MAX(high_bits, 2 * count) * 4 / INV_SIMPLE16_BITS >= best_size)
            continue;
        list_exceptions(gaps, width, count, exceptions);
        size += inv_simple16_encode(tables, exceptions, 2 * count, best_size - size, NULL);
        if (size < best_size) {
            best_width = width;
            best_count = count;
            best_size = size;
        }
    }
    out[0] = (uint8_t)best_width;
    out[1] = (uint8_t)best_count;
    uint8_t *end = inv_pack_gaps(gaps, block->count, best_width, 1, out + HEADER);
    list_exceptions(gaps, best_width, best_count, exceptions);
    inv_simple16_encode(tables, exceptions, 2 * best_count, SIZE_MAX, end);
    return HEADER + best_size;
}

INV_INLINE size_t patch(const inv_block *block, bool sum, uint32_t *out)
{
    const inv_simple16_tables *tables = block->setup->state;
    unsigned width = INV_MIN(block->data[0], 32U);
    size_t count = INV_MIN(block->data[1], (size_t)BLOCK);
    const uint8_t *in = block->data + HEADER + inv_bytes_for(block->count * width);
    if (count == 0) {
        inv_unpack_gaps(block->data + HEADER, block->count, width, 1, block->base, sum, out);
        return (size_t)(in - block->data);
    }
    uint32_t exceptions[2 * BLOCK + INV_SIMPLE16_SLOTS];
    for (size_t done = 0; done < 2 * count; in += 4) {
        uint32_t word = inv_load32(in);
        inv_simple16_unpack(tables, word, exceptions + done);
        done += tables->counts[word >> INV_SIMPLE16_BITS];
    }
#if INV_LEVEL >= INV_LEVEL_V128
    if (inv_is_narrow(block) && width <= INV_PACKED_NARROW_WIDTH) {
        _Alignas(64) uint16_t extras[BLOCK];
        for (inv_narrow *lanes = (inv_narrow *)extras; lanes < (inv_narrow *)(extras + BLOCK);
             lanes++) {
            *lanes = (inv_narrow){0};
            __asm__(""); /* or the loop becomes a slow `rep stos` */
        }
        for (size_t i = 0, position = SIZE_MAX; i < count; i++) {
            // NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult): set above
            position += (size_t)exceptions[i] + 1;
            extras[position % BLOCK] = (uint16_t)((exceptions[count + i] + 1) << width);
            // NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult)
        }
        inv_unpack_narrow(block->data + HEADER, block->count, width, 1, extras, block->base, sum,
                          out);
        return (size_t)(in - block->data);
    }
#endif
    inv_unpack_gaps(block->data + HEADER, block->count, width, 1, 0, false, out);
    /* The remainder keeps a damaged position inside the buffer. */
    for (size_t i = 0, position = SIZE_MAX; i < count; i++) {
        // NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult): set above
        position += (size_t)exceptions[i] + 1;
        out[position % BLOCK] += (exceptions[count + i] + 1) << width % 32;
        // NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult)
    }
    if (sum)
        inv_finish(out, block->count, 0, block->base, true);
    return (size_t)(in - block->data);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return patch(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return patch(block, true, docids);
}

const inv_codec INV_LEVELED(inv_codec_optpfd) = {
    INV_CODEC("optpfd", "Patched frame of reference, with the best width for each block"),
    .over_read = INV_PACKED_OVER_READ,
    .over_write = BLOCK,
    .max_block = BLOCK,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .open = inv_simple16_open,
    .close = free,
};
