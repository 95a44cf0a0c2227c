/* Finding, counting and listing the set bits of a bit-vector. */
#ifndef INV_CODECS_KERNELS_SET_BITS_H
#define INV_CODECS_KERNELS_SET_BITS_H

#include "codecs/kernels/output.h"

/* Byte k of entry m is the place of the k-th set bit of m, or 0x80 if m has fewer. */
extern const uint64_t inv_set_bits[256] __attribute__((visibility("hidden")));

/* The bits that inv_peek_bits always gives, rounded down to whole bytes. */
enum { INV_PEEK_BITS = 56 };

#if INV_LEVEL >= INV_LEVEL_AVX2
/* The places of the set bits of a byte, a lane each. */
INV_INLINE __m256i inv_bit_places256(size_t byte)
{
    return _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)&inv_set_bits[byte]));
}
#endif

#if INV_LEVEL >= INV_LEVEL_V128
/* Writes `base` plus each of the lowest eight bytes. */
INV_INLINE void inv_store_widened(uint32_t *out, __m128i bytes, inv_lanes base)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    inv_store256(out, _mm256_add_epi32(base, _mm256_cvtepu8_epi32(bytes)));
#else
    inv_store128(out, _mm_add_epi32(base, _mm_cvtepu8_epi32(bytes)));
    inv_store128(out + 4, _mm_add_epi32(base, _mm_cvtepu8_epi32(_mm_srli_si128(bytes, 4))));
#endif
}
#endif

/* Writes base + i for each set bit i of a byte (or, without vectors, of a word), and returns the
 * end. Touches up to 8 values past it. */
INV_INLINE uint32_t *inv_list_byte(size_t byte, inv_lanes base, uint32_t *out)
{
#if INV_LEVEL >= INV_LEVEL_V128
    inv_store_widened(out, _mm_loadl_epi64((const __m128i *)&inv_set_bits[byte]), base);
    return out + inv_popcount(byte);
#else
    for (; byte; byte &= byte - 1)
        *out++ = base + inv_lowest_bit(byte);
    return out;
#endif
}

#if INV_LEVEL >= INV_LEVEL_AVX512
/* The same for a word, whose places are found at once, as bytes. Touches up to 31 values past the
 * end. */
INV_INLINE uint32_t *inv_list_word(uint64_t word, uint32_t base, uint32_t *out)
{
    __m512i numbers = _mm512_set_epi64(0x3F3E3D3C3B3A3938, 0x3736353433323130, 0x2F2E2D2C2B2A2928,
                                       0x2726252423222120, 0x1F1E1D1C1B1A1918, 0x1716151413121110,
                                       0x0F0E0D0C0B0A0908, 0x0706050403020100);
    __m512i places = _mm512_maskz_compress_epi8(word, numbers);
    __m512i picks = inv_lane_numbers512();
    size_t count = inv_popcount(word);
    for (size_t i = 0; i < count; i += 32) {
        for (size_t half = 0; half < 32; half += 16) {
            __m512i some = _mm512_maskz_permutexvar_epi8(0x1111111111111111, picks, places);
            inv_store512(out + i + half, _mm512_add_epi32(inv_splat512(base), some));
            picks = _mm512_add_epi32(picks, inv_splat512(16));
        }
    }
    return out + count;
}
#endif

/* The same for the bits of `bytes` bytes, up to eight. Touches up to 31 values past the end. */
INV_INLINE uint32_t *inv_list_bits(const uint8_t *bits, unsigned bytes, uint32_t base,
                                   uint32_t *out)
{
#if INV_LEVEL >= INV_LEVEL_AVX512
    if (bytes == 8)
        return inv_list_word(inv_load64(bits), base, out);
#endif
#if INV_LEVEL >= INV_LEVEL_V128
    inv_lanes first = inv_splat(base);
#pragma GCC unroll 8
    for (unsigned i = 0; i < bytes; i++, first = inv_add_lanes(first, inv_splat(8)))
        out = inv_list_byte(bits[i], first, out);
#else
    uint64_t word = 0;
    memcpy(&word, bits, bytes);
    out = inv_list_byte(word, base, out);
#endif
    return out;
}

/* Lists base + i for the set bits i from byte `*at` on, until it has `want` or passes byte `size`.
 * Returns how many it has, which may be up to 63 more than wanted, and moves `*at` past them. */
INV_INLINE size_t inv_list_bytes(const uint8_t *data, uint64_t *at, size_t size, size_t want,
                                 uint32_t base, uint32_t *out)
{
    uint32_t *end = out;
    size_t byte = *at;
    for (; end < out + want && byte < size; byte += 8)
        end = inv_list_bits(data + byte, 8, base + 8 * (uint32_t)byte, end);
    *at = byte;
    return (size_t)(end - out);
}

/* The place of set bit number `rank` of a word that has more than that many, with no branch. */
INV_INLINE unsigned inv_select_bit(uint64_t word, unsigned rank)
{
#if INV_LEVEL >= INV_LEVEL_AVX512 /* some CPUs with only AVX2 take hundreds of cycles for this */
    return inv_lowest_bit(_pdep_u64(UINT64_C(1) << rank, word));
#else
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t counts = word - ((word >> 1) & 0x55 * ones);
    counts = (counts & 0x33 * ones) + ((counts >> 2) & 0x33 * ones);
    uint64_t totals = ((counts + (counts >> 4)) & 0x0F * ones) * ones;
    unsigned shift = inv_lowest_bit(((totals | 0x80 * ones) - (rank + 1) * ones) & 0x80 * ones) - 7;
    rank -= (unsigned)(totals << 8 >> shift) & 255;
    return shift + ((unsigned)(inv_set_bits[(word >> shift) & 255] >> 8 * rank) & 255);
#endif
}

/* The place just past the next `count` >= 1 bits from `bit` on that equal `one`. */
INV_INLINE uint64_t inv_skip_bits(const uint8_t *data, uint64_t bit, uint64_t count, bool one)
{
    for (;; bit += INV_PEEK_BITS) {
        uint64_t word = inv_peek_bits(data, bit);
        word = (one ? word : ~word) & inv_low_mask(INV_PEEK_BITS);
        if (inv_popcount(word) >= count)
            return bit + inv_select_bit(word, (unsigned)count - 1) + 1;
        count -= inv_popcount(word);
    }
}

/* The place of the first set bit from `bit` on. There must be one. */
INV_INLINE uint64_t inv_next_bit(const uint8_t *data, uint64_t bit)
{
    uint64_t word = inv_peek_bits(data, bit);
    while (INV_UNLIKELY(word == 0)) {
        bit += INV_PEEK_BITS;
        word = inv_peek_bits(data, bit);
    }
    return bit + inv_lowest_bit(word);
}

/* The set bits in [from, to). */
INV_INLINE uint32_t inv_count_bits(const uint8_t *data, uint64_t from, uint64_t to)
{
    uint32_t count = 0;
    for (; to - from > INV_PEEK_BITS; from += INV_PEEK_BITS)
        count += inv_popcount(inv_get_bits(data, from, INV_PEEK_BITS));
    return count + inv_popcount(inv_get_bits(data, from, (unsigned)(to - from)));
}

/* Lists base + i for the set bits i from `bit` on, `bytes` bytes a step, until it has `want` or
 * passes `end`. Returns how many it has, which may be up to 8 * bytes - 1 more than wanted. */
INV_INLINE size_t inv_list_bits_from(const uint8_t *data, uint64_t bit, uint64_t end, size_t want,
                                     unsigned bytes, uint32_t base, uint32_t *out)
{
    uint32_t *at = out;
    for (; at < out + want && bit < end; bit += 8 * bytes) {
        uint64_t word = inv_peek_bits(data, bit);
        at = inv_list_bits((const uint8_t *)&word, bytes, base + (uint32_t)bit, at);
    }
    return (size_t)(at - out);
}

#endif
