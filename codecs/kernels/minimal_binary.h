/* The minimal binary code of a value in [0, most]. With k = floor(log2(most + 1)), the lowest
 * 2^(k+1) - (most + 1) values take k bits and the others k + 1. most < 2^55. */
#ifndef INV_CODECS_KERNELS_MINIMAL_BINARY_H
#define INV_CODECS_KERNELS_MINIMAL_BINARY_H

#include "base/bits.h"

INV_INLINE unsigned inv_minimal_binary_bits(uint64_t value, uint64_t most)
{
    unsigned k = inv_floor_log2(most + 1);
    return k + (value >= (UINT64_C(2) << k) - (most + 1));
}

INV_INLINE void inv_put_minimal_binary(inv_bit_writer *writer, uint64_t value, uint64_t most)
{
    unsigned k = inv_floor_log2(most + 1);
    uint64_t short_codes = (UINT64_C(2) << k) - (most + 1);
    /* The shift keeps the low k bits of a long code apart from every short code. */
    inv_put_bits(writer, value + (value >> k ? short_codes : 0), k + (value >= short_codes));
}

/* Takes the value from the low end of `word`, and adds its length to `*bit`. */
INV_INLINE uint64_t inv_get_minimal_binary(uint64_t word, uint64_t most, uint64_t *bit)
{
    unsigned k = inv_floor_log2(most + 1);
    uint64_t half = UINT64_C(1) << k;
    uint64_t long_pairs = most + 1 - half;
    uint64_t value = word & (half - 1);
    uint64_t is_long = value >= half - long_pairs;
    *bit += k + is_long;
    return value + (long_pairs & (0 - (is_long & (word >> k))));
}

#endif
