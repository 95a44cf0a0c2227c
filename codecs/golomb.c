/* Golomb's code (1966) with divisor b: (g - 1) / b zeros, a one, then the remainder in minimal
 * binary. A quotient of ESCAPE or more is written as ESCAPE zeros and g in 32 bits. Point-wise.
 *
 * For docIDs b is ceil(0.69 * documents / list length), the best divisor for a list whose documents
 * are drawn independently, and needs no storing. For frequencies it is an option. */
#include "codecs/codecs.h"
#include "codecs/kernels/bit_codes.h"
#include "codecs/kernels/minimal_binary.h"

enum { ESCAPE = 24 };

static const inv_option options[] = {
    {"freq_divisor", "Golomb's b for frequencies", 4, 1, 1 << 30, true},
    {0},
};

static uint32_t divisor_of(const inv_block *block)
{
    if (block->setup->stream == INV_STREAM_FREQS)
        return (uint32_t)block->setup->options[0];
    uint64_t hundreds = 100 * (uint64_t)block->list_length;
    uint64_t divisor = (69 * (uint64_t)block->setup->documents + hundreds - 1) / hundreds;
    return (uint32_t)INV_MAX(divisor, 1);
}

static void costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    uint32_t divisor = divisor_of(block);
    for (size_t i = 0, count = block->count; i < count; i++) {
        uint32_t quotient = (gaps[i] - 1) / divisor;
        uint32_t remainder_bits = inv_minimal_binary_bits((gaps[i] - 1) % divisor, divisor - 1);
        bits[i] = quotient < ESCAPE ? quotient + 1 + remainder_bits : ESCAPE + 32;
    }
}

INV_INLINE void put_golomb(inv_bit_writer *writer, uint32_t gap, uint32_t divisor)
{
    uint32_t quotient = (gap - 1) / divisor;
    if (quotient >= ESCAPE) {
        inv_put_bits(writer, (uint64_t)gap << ESCAPE, ESCAPE + 32);
        return;
    }
    inv_put_bits(writer, UINT64_C(1) << quotient, quotient + 1);
    inv_put_minimal_binary(writer, (gap - 1) % divisor, divisor - 1);
}

INV_INLINE uint32_t get_golomb(uint64_t word, uint64_t *bit, uint32_t divisor)
{
    if (INV_UNLIKELY((word & inv_low_mask(ESCAPE)) == 0)) {
        *bit += ESCAPE + 32;
        return (uint32_t)(word >> ESCAPE);
    }
    unsigned quotient = inv_lowest_bit(word);
    *bit += quotient + 1;
    uint64_t remainder = inv_get_minimal_binary(word >> quotient >> 1, divisor - 1, bit);
    return quotient * divisor + (uint32_t)remainder + 1;
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    return inv_codes_encode(block, gaps, out, put_golomb, divisor_of(block));
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return inv_codes_decode(block, false, gaps, get_golomb, divisor_of(block), false);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return inv_codes_decode(block, true, docids, get_golomb, divisor_of(block), false);
}

const inv_codec INV_LEVELED(inv_codec_golomb) = {
    INV_CODEC("golomb", "Golomb's code, with a divisor for each list"),
    .plugin.options = options,
    .over_read = 16,
    .bound = inv_codes_bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .gap_costs = costs,
};
