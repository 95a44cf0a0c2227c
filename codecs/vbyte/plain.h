/* What VByte's kernels share, and the plain ones, which other codecs fall back on. */
#ifndef INV_CODECS_VBYTE_PLAIN_H
#define INV_CODECS_VBYTE_PLAIN_H

#include "codecs/kernels/output.h"

typedef struct inv_vbyte_tables {
    /* By the mask of the bytes, out of eight, where a value starts: puts the four bytes from each
     * start in a lane of their own, and zeros in the lanes left over. */
    uint8_t wide[256][32];
    /* By the top bits of the byte before those eight and of the eight: puts each value of one or
     * two bytes in a 16-bit lane. */
    uint8_t narrow[512][16];
} inv_vbyte_tables;

static inline size_t inv_vbyte_encode(const uint32_t *gaps, size_t count, uint8_t *out)
{
    uint8_t *at = out;
    for (size_t i = 0; i < count; i++)
        at = inv_put_varint(at, gaps[i] - 1);
    return (size_t)(at - out);
}

INV_INLINE size_t inv_vbyte_decode(const uint8_t *in, size_t count, uint32_t base, bool sum,
                                   uint32_t *out)
{
    const uint8_t *at = in;
    uint32_t last = base - 1;
    for (size_t i = 0; i < count; i++)
        out[i] = inv_output_one((uint32_t)inv_get_varint(&at) + 1, &last, sum);
    return (size_t)(at - in);
}

#endif
