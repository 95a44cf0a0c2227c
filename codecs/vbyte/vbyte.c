/* Variable-Byte (Thiel and Heaps, 1972): gap - 1 in groups of seven bits, lowest first, a byte
 * each. The top bit is set in every byte of a value but its last. Point-wise. */
#include "codecs/codecs.h"
#include "codecs/kernels/set_bits.h"
#include "codecs/kernels/tables.h"
#include "codecs/vbyte/masked.h"
#include "codecs/vbyte/plain.h"
#include "codecs/vbyte/sieve.h"

static size_t vbyte_bound(const inv_block *block)
{
    return 5 * (size_t)block->count + 16;
}

static size_t vbyte_encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
#if INV_LEVEL >= INV_LEVEL_V128
    return inv_masked_encode(block, gaps, out);
#else
    return inv_vbyte_encode(gaps, block->count, out);
#endif
}

INV_INLINE size_t decode_block(const inv_block *block, bool sum, uint32_t *out)
{
#if INV_LEVEL >= INV_LEVEL_V128
    return inv_masked_decode(block, sum, out);
#else
    return inv_vbyte_decode(block->data, block->count, block->base, sum, out);
#endif
}

static size_t vbyte_decode(const inv_block *block, uint32_t *gaps)
{
    return decode_block(block, false, gaps);
}

static size_t vbyte_decode_docids(const inv_block *block, uint32_t *docids)
{
    return decode_block(block, true, docids);
}

static void vbyte_costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    for (size_t i = 0, count = block->count; i < count; i++) {
        /* Signed, for which vectors have a comparison. */
        int32_t high = (int32_t)((gaps[i] - 1) >> 7);
        bits[i] = 8 * (1U + (high > 0) + (high >= 1 << 7) + (high >= 1 << 14) + (high >= 1 << 21));
    }
}

static void fill_tables(void *state)
{
    inv_vbyte_tables *tables = state;
    /* Lanes left over start at 0x80, and so are zero. */
    for (unsigned starts = 0; starts < 256; starts++)
        for (unsigned byte = 0; byte < 32; byte++)
            tables->wide[starts][byte] =
                (uint8_t)((inv_set_bits[starts] >> byte / 4 * 8) + byte % 4);
    memset(tables->narrow, INV_SHUFFLE_ZERO, sizeof tables->narrow);
    for (unsigned more = 0; more < 512; more++) {
        uint8_t *lane = tables->narrow[more];
        for (unsigned starts = ~more & 255; starts; starts &= starts - 1, lane += 2) {
            lane[0] = (uint8_t)inv_lowest_bit(starts);
            lane[1] = more >> lane[0] & 2 ? lane[0] + 1 : INV_SHUFFLE_ZERO;
        }
    }
}

static inv_status vbyte_open(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                             void **state, inv_error *error)
{
    (void)setup, (void)model, (void)size;
    return inv_tables_open(sizeof(inv_vbyte_tables), fill_tables, state, error);
}

const inv_codec INV_LEVELED(inv_codec_vbyte) = {
    INV_CODEC("vbyte", "Variable-Byte, with the Masked-VByte decoder"),
    .over_read = 64,
    .over_write = 40,
    .bound = vbyte_bound,
    .encode = vbyte_encode,
    .decode = vbyte_decode,
    .decode_docids = vbyte_decode_docids,
    .gap_costs = vbyte_costs,
    .open = vbyte_open,
    .close = free,
#if INV_LEVEL == INV_LEVEL_AVX2
    .sieve = inv_vbyte_sieve,
#endif
};
