/* The loops of a codec that writes each gap as one bit string, and the gamma code, on which delta
 * builds. Each code gets one number that its codec derives from the block. */
#ifndef INV_CODECS_KERNELS_BIT_CODES_H
#define INV_CODECS_KERNELS_BIT_CODES_H

#include "codecs/kernels/output.h"

typedef void inv_code_writer(inv_bit_writer *writer, uint32_t gap, uint32_t parameter);
/* Reads the code at `*bit` and moves on, by at most 64 bits whatever the data holds. */
typedef uint32_t inv_code_reader(const uint8_t *data, uint64_t *bit, uint32_t parameter);

static inline size_t inv_codes_bound(const inv_block *block)
{
    return 8 * (size_t)block->count + 8;
}

INV_INLINE size_t inv_codes_encode(const inv_block *block, const uint32_t *gaps, uint8_t *out,
                                   inv_code_writer *write, uint32_t parameter)
{
    inv_bit_writer writer = {.at = out};
    for (size_t i = 0, count = block->count; i < count; i++)
        write(&writer, gaps[i], parameter);
    return (size_t)(inv_bit_writer_end(&writer) - out);
}

INV_INLINE size_t inv_codes_decode(const inv_block *block, bool sum, uint32_t *out,
                                   inv_code_reader *read, uint32_t parameter)
{
    const uint8_t *data = block->data;
    uint64_t bit = 0;
    uint32_t last = block->base - 1;
    for (size_t i = 0, count = block->count; i < count; i++)
        out[i] = inv_output(read(data, &bit, parameter), &last, sum);
    return inv_bytes_for(bit);
}

/* L = floor(log2 value) zeros, a one, then the low L bits of the value. */
INV_INLINE void inv_put_gamma(inv_bit_writer *writer, uint32_t value)
{
    unsigned length = inv_floor_log2(value);
    inv_put_bits(writer, UINT64_C(1) << length, length + 1);
    inv_put_bits(writer, value & inv_low_mask(length), length);
}

/* The value whose bits below its leading one are the low `length` of `word`. */
INV_INLINE uint32_t inv_with_leading_one(uint64_t word, unsigned length)
{
    return (uint32_t)((word & inv_low_mask(length)) | UINT64_C(1) << length);
}

#endif
