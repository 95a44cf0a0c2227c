/* AVX-512 for a CPU that lacks it: SIMDe, and the instructions that Debian 12's SIMDe is without.
 * The build puts this before each source of the level. */
#ifndef TESTS_AVX512_EMULATION_H
#define TESTS_AVX512_EMULATION_H

#include <immintrin.h>

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

#include <stdint.h>
#include <string.h>

#define __m512i simde__m512i

typedef union emulated {
    simde__m512i vector;
    __m256i half;
    uint8_t bytes[64];
    uint16_t words[32];
    uint32_t lanes[16];
    uint64_t longs[8];
} emulated;

static inline simde__m512i emulated_widen_bytes(__m256i half)
{
    emulated from = {.half = half};
    emulated to;
    for (int i = 0; i < 32; i++)
        to.words[i] = from.bytes[i];
    return to.vector;
}

static inline simde__m512i emulated_widen_words(__m256i half)
{
    emulated from = {.half = half};
    emulated to;
    for (int i = 0; i < 16; i++)
        to.lanes[i] = from.words[i];
    return to.vector;
}

static inline simde__m512i emulated_compress_words(uint32_t mask, simde__m512i vector)
{
    emulated from = {vector};
    emulated to = {.bytes = {0}};
    for (int i = 0, count = 0; i < 32; i++)
        if (mask >> i & 1)
            to.words[count++] = from.words[i];
    return to.vector;
}

static inline simde__m512i emulated_compress_bytes(uint64_t mask, simde__m512i vector)
{
    emulated from = {vector};
    emulated to = {.bytes = {0}};
    for (int i = 0, count = 0; i < 64; i++)
        if (mask >> i & 1)
            to.bytes[count++] = from.bytes[i];
    return to.vector;
}

static inline simde__m512i emulated_expand_bytes(uint64_t mask, simde__m512i vector)
{
    emulated from = {vector};
    emulated to;
    for (int i = 0, count = 0; i < 64; i++)
        to.bytes[i] = mask >> i & 1 ? from.bytes[count++] : 0;
    return to.vector;
}

static inline long long emulated_sum_longs(simde__m512i vector)
{
    emulated from = {vector};
    uint64_t sum = 0;
    for (int i = 0; i < 8; i++)
        sum += from.longs[i];
    return (long long)sum;
}

#undef _mm512_madd_epi16 /* its alias has the wrong arguments */
#undef _mm512_cvtepu8_epi16
#undef _mm512_cvtepu16_epi32
#undef _mm512_maskz_compress_epi8
#undef _mm512_maskz_compress_epi16
#undef _mm512_maskz_expand_epi8
#undef _mm512_reduce_add_epi64
#define _mm512_madd_epi16 simde_mm512_madd_epi16
#define _mm512_cvtepu8_epi16 emulated_widen_bytes
#define _mm512_cvtepu16_epi32 emulated_widen_words
#define _mm512_maskz_compress_epi8 emulated_compress_bytes
#define _mm512_maskz_compress_epi16 emulated_compress_words
#define _mm512_maskz_expand_epi8 emulated_expand_bytes
#define _mm512_reduce_add_epi64 emulated_sum_longs

#endif
