/* Rice's code as Pibiri and Venturini's survey (2020) has it. Two bits give the block's k, the best
 * from 1 to 4. Each gap - 1 is then its quotient by 2^k, plus one, in gamma code, and its low k
 * bits. */
#include "codecs/codecs.h"
#include "codecs/kernels/bit_codes.h"

enum { HEADER_BITS = 2, MOST_K = 4 };

INV_INLINE void put_rice(inv_bit_writer *writer, uint32_t gap, uint32_t k)
{
    inv_put_gamma(writer, ((gap - 1) >> k) + 1);
    inv_put_bits(writer, (gap - 1) & inv_low_mask(k), k);
}

INV_INLINE uint32_t get_rice(uint64_t word, uint64_t *bit, uint32_t k)
{
    unsigned length = inv_lowest_bit(word | UINT64_C(1) << INV_MIN(30, 32 - k));
    *bit += 2 * length + 1 + k;
    uint32_t quotient = inv_with_leading_one(word >> (length + 1), length) - 1;
    return (quotient << k) + (uint32_t)(word >> (2 * length + 1) & inv_low_mask(k)) + 1;
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    uint64_t bits[MOST_K + 1] = {0};
    for (size_t i = 0; i < block->count; i++) {
        for (unsigned k = 1; k <= MOST_K; k++)
            bits[k] += 2 * inv_floor_log2(((gaps[i] - 1) >> k) + 1) + k;
        /* With k = 1, the largest gap would have a code of 64 bits, one more than the reader takes.
         */
        bits[1] |= (uint64_t)(gaps[i] == UINT32_MAX) << 63;
    }
    uint32_t best = 1;
    for (uint32_t k = 2; k <= MOST_K; k++)
        best = bits[k] < bits[best] ? k : best;
    return inv_codes_encode_after(block, gaps, out, best - 1, HEADER_BITS, put_rice, best);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return inv_codes_decode_from(block, HEADER_BITS, false, gaps, get_rice,
                                 block->data[0] % MOST_K + 1U, false);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return inv_codes_decode_from(block, HEADER_BITS, true, docids, get_rice,
                                 block->data[0] % MOST_K + 1U, false);
}

const inv_codec INV_LEVELED(inv_codec_rice) = {
    INV_CODEC("rice", "Rice's code, with the best divisor for each block and quotients in gamma"),
    .over_read = 16,
    .bound = inv_codes_bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
};
