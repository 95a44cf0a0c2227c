/* The loops of a codec that writes each gap as one bit string, and the gamma code, on which delta
 * builds. Each code gets one number that its codec derives from the block. */
#ifndef INV_CODECS_KERNELS_BIT_CODES_H
#define INV_CODECS_KERNELS_BIT_CODES_H

#include "codecs/kernels/output.h"

typedef void inv_code_writer(inv_bit_writer *writer, uint32_t gap, uint32_t parameter);
/* Reads the code at the low end of `word`, and adds its length, below 64, to `*bit`. Of a code
 * that the word cuts short, it gives a length past the cut. */
typedef uint32_t inv_code_reader(uint64_t word, uint64_t *bit, uint32_t parameter);

static inline size_t inv_codes_bound(const inv_block *block)
{
    return 8 * (size_t)block->count + 8;
}

/* The codes follow `header_bits` that hold `header`. */
INV_INLINE size_t inv_codes_encode_after(const inv_block *block, const uint32_t *gaps, uint8_t *out,
                                         uint64_t header, unsigned header_bits,
                                         inv_code_writer *write, uint32_t parameter)
{
    inv_bit_writer writer = {out, header, header_bits};
    for (size_t i = 0, count = block->count; i < count; i++)
        write(&writer, gaps[i], parameter);
    return (size_t)(inv_bit_writer_end(&writer) - out);
}

INV_INLINE size_t inv_codes_encode(const inv_block *block, const uint32_t *gaps, uint8_t *out,
                                   inv_code_writer *write, uint32_t parameter)
{
    return inv_codes_encode_after(block, gaps, out, 0, 0, write, parameter);
}

/* Takes from each word as many codes as it holds whole, so that few wait for a load. With
 * `unary_one`, a gap of 1 is a single set bit, and eight of them are taken at once. */
INV_INLINE size_t inv_codes_decode_from(const inv_block *block, uint64_t bit, bool sum,
                                        uint32_t *out, inv_code_reader *read, uint32_t parameter,
                                        bool unary_one)
{
    const uint8_t *data = block->data;
    uint32_t last = block->base - 1;
    for (const uint32_t *end = out + block->count; out < end;) {
        uint64_t word = inv_peek_word(data, bit);
        for (uint64_t word_end = bit + 64; out < end;) {
            uint64_t length = 0;
            if (unary_one && (word & 255) == 255 && end - out >= 8) {
                for (uint32_t i = 0; i < 8; i++)
                    out[i] = sum ? last + i + 1 : 1;
                out += length = 8;
                last += 8;
            } else {
                uint32_t gap = read(word, &length, parameter);
                if (bit + length > word_end)
                    break;
                *out++ = inv_output_one(gap, &last, sum);
            }
            word >>= length;
            bit += length;
        }
    }
    return inv_bytes_for(bit);
}

INV_INLINE size_t inv_codes_decode(const inv_block *block, bool sum, uint32_t *out,
                                   inv_code_reader *read, uint32_t parameter, bool unary_one)
{
    return inv_codes_decode_from(block, 0, sum, out, read, parameter, unary_one);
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
