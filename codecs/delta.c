/* Elias delta (Elias, 1975): with L = floor(log2 g), the gamma code of L + 1, then the low L bits
 * of g. Point-wise. */
#include "codecs/codecs.h"
#include "codecs/kernels/bit_codes.h"

static void costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    for (size_t i = 0, count = block->count; i < count; i++) {
        unsigned length = inv_floor_log2(gaps[i]);
        bits[i] = length + 2 * inv_floor_log2(length + 1) + 1;
    }
}

INV_INLINE void put_delta(inv_bit_writer *writer, uint32_t gap, uint32_t unused)
{
    (void)unused;
    unsigned length = inv_floor_log2(gap);
    inv_put_gamma(writer, length + 1);
    inv_put_bits(writer, gap & inv_low_mask(length), length);
}

INV_INLINE uint32_t get_delta(uint64_t word, uint64_t *bit, uint32_t unused)
{
    (void)unused;
    unsigned zeros = inv_lowest_bit(word | 1U << 5);
    unsigned length = (inv_with_leading_one(word >> (zeros + 1), zeros) - 1) % 32;
    *bit += 2 * zeros + 1 + length;
    return inv_with_leading_one(word >> (2 * zeros + 1), length);
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    return inv_codes_encode(block, gaps, out, put_delta, 0);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return inv_codes_decode(block, false, gaps, get_delta, 0, true);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return inv_codes_decode(block, true, docids, get_delta, 0, true);
}

const inv_codec INV_LEVELED(inv_codec_delta) = {
    INV_CODEC("delta", "Elias delta code"),
    .over_read = 16,
    .bound = inv_codes_bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .gap_costs = costs,
};
