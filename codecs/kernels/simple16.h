/* Simple16 (Zhang, Long and Suel, 2008): 32-bit words, each with a layout number in its top four
 * bits and, in the 28 below, as many values as that layout has slots, lowest first. */
#ifndef INV_CODECS_KERNELS_SIMPLE16_H
#define INV_CODECS_KERNELS_SIMPLE16_H

#include "codecs/kernels/output.h"

enum { INV_SIMPLE16_BITS = 28, INV_SIMPLE16_SLOTS = 32 /* 28, in whole vectors */ };

typedef struct inv_simple16_tables {
    uint32_t shifts[16][INV_SIMPLE16_SLOTS];
    uint32_t masks[16][INV_SIMPLE16_SLOTS];
    uint8_t counts[16];
    /* By slot and a value's bit length: the layouts that it does not rule out, a bit each. */
    uint16_t allowed[INV_SIMPLE16_SLOTS][INV_SIMPLE16_BITS + 1];
} inv_simple16_tables;

/* A codec's `open`, which makes the tables its state. Its `close` is `free`. */
inv_status inv_simple16_open(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                             void **state, inv_error *error);

/* Packs values below 2^28, each word in the first layout that fits, and returns the bytes. With
 * `out` NULL it only measures, and may stop once it reaches `enough` bytes. */
size_t inv_simple16_encode(const inv_simple16_tables *tables, const uint32_t *values, size_t count,
                           size_t enough, uint8_t *out);

/* Writes the values of one word, and touches up to INV_SIMPLE16_SLOTS. */
INV_INLINE void inv_simple16_unpack(const inv_simple16_tables *tables, uint32_t word, uint32_t *out)
{
    uint32_t layout = word >> INV_SIMPLE16_BITS;
#if INV_LEVEL >= INV_LEVEL_AVX512
    for (size_t slot = 0; slot < INV_SIMPLE16_SLOTS; slot += 16) {
        __m512i lanes =
            _mm512_srlv_epi32(inv_splat512(word), inv_load512(tables->shifts[layout] + slot));
        inv_store512(out + slot,
                     _mm512_and_si512(lanes, inv_load512(tables->masks[layout] + slot)));
    }
#elif INV_LEVEL >= INV_LEVEL_AVX2
    for (size_t slot = 0; slot < INV_SIMPLE16_SLOTS; slot += 8) {
        __m256i shifts = inv_load256(tables->shifts[layout] + slot);
        inv_store256(out + slot, _mm256_and_si256(_mm256_srlv_epi32(inv_splat256(word), shifts),
                                                  inv_load256(tables->masks[layout] + slot)));
    }
#else
    for (size_t slot = 0, count = tables->counts[layout]; slot < count; slot++)
        out[slot] = word >> tables->shifts[layout][slot] & tables->masks[layout][slot];
#endif
}

#endif
