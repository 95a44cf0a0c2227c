/* Elias gamma (Elias, 1975): L = floor(log2 g) zeros, a one, then the low L bits of g.
 * Point-wise. */
#include "codecs/codecs.h"
#include "codecs/kernels/bit_codes.h"

static void costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    for (size_t i = 0, count = block->count; i < count; i++)
        bits[i] = 2 * inv_floor_log2(gaps[i]) + 1;
}

INV_INLINE void put_gamma(inv_bit_writer *writer, uint32_t gap, uint32_t unused)
{
    (void)unused;
    inv_put_gamma(writer, gap);
}

INV_INLINE uint32_t get_gamma(uint64_t word, uint64_t *bit, uint32_t unused)
{
    (void)unused;
    unsigned length = inv_lowest_bit(word | UINT64_C(1) << 31);
    *bit += 2 * length + 1;
    return inv_with_leading_one(word >> (length + 1), length);
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    return inv_codes_encode(block, gaps, out, put_gamma, 0);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return inv_codes_decode(block, false, gaps, get_gamma, 0, true);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return inv_codes_decode(block, true, docids, get_gamma, 0, true);
}

const inv_codec INV_LEVELED(inv_codec_gamma) = {
    INV_CODEC("gamma", "Elias gamma code"),
    .over_read = 16,
    .bound = inv_codes_bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .gap_costs = costs,
};
