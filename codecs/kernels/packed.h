/* Values of one width, 0 to 32 bits, packed one after another. Eight of them take `width` whole
 * bytes, so one shuffle, computed from the width, unpacks every group of eight. */
#ifndef INV_CODECS_KERNELS_PACKED_H
#define INV_CODECS_KERNELS_PACKED_H

#include "codecs/kernels/narrow.h"

enum {
    INV_PACKED_OVER_READ = 80,
    INV_PACKED_OVER_WRITE = 32,
    INV_PACKED_NARROW_WIDTH = 9, /* wider values may span three bytes */
    INV_PACKED_VECTOR_WIDTH = 25 /* wider values may span five bytes */
};

/* Packs the low `width` bits of each gap - `bias`, which is 0 or 1. Touches 8 bytes past the end,
 * which it returns. */
static inline uint8_t *inv_pack_gaps(const uint32_t *gaps, size_t count, unsigned width,
                                     uint32_t bias, uint8_t *out)
{
    inv_bit_writer writer = {.at = out};
    for (size_t i = 0; i < count; i++)
        inv_put_bits(&writer, (gaps[i] - bias) & inv_low_mask(width), width);
    return inv_bit_writer_end(&writer);
}

INV_INLINE void inv_unpack_singly(const uint8_t *in, size_t count, unsigned width, uint32_t bias,
                                  uint32_t base, bool sum, uint32_t *out)
{
    uint32_t last = base - 1;
    for (size_t i = 0; i < count; i++)
        out[i] = inv_output_one((uint32_t)inv_get_bits(in, i * width, width) + bias, &last, sum);
}

/* inv_narrow_unpacker_next gives a vector of 16-bit lanes. Its width is at most
 * INV_PACKED_NARROW_WIDTH. Without a shift for each lane, a product moves every value to bit 7. */
#if INV_LEVEL >= INV_LEVEL_V128
typedef struct inv_narrow_unpacker {
    inv_narrow shuffle, shifts, mask;
    size_t width;
} inv_narrow_unpacker;
#endif

#if INV_LEVEL >= INV_LEVEL_AVX512

INV_INLINE inv_narrow_unpacker inv_narrow_unpacker_of(unsigned width)
{
    __m512i numbers = _mm512_mullo_epi16(inv_lane_numbers512(), inv_splat512(2));
    numbers = _mm512_add_epi16(_mm512_or_si512(numbers, _mm512_slli_epi32(numbers, 16)),
                               inv_splat512(1 << 16));
    __m512i bits = _mm512_mullo_epi16(numbers, _mm512_set1_epi16((short)width));
    __m512i bytes = _mm512_mullo_epi16(_mm512_srli_epi16(bits, 3), _mm512_set1_epi16(0x0101));
    return (inv_narrow_unpacker){_mm512_add_epi16(bytes, _mm512_set1_epi16(0x0100)),
                                 _mm512_and_si512(bits, _mm512_set1_epi16(7)),
                                 _mm512_set1_epi16((short)inv_low_mask(width)), width};
}

INV_INLINE inv_narrow inv_narrow_unpacker_next(const inv_narrow_unpacker *unpacker,
                                               const uint8_t *in)
{
    __m512i lanes = _mm512_permutexvar_epi8(unpacker->shuffle, inv_load512(in));
    return _mm512_and_si512(_mm512_srlv_epi16(lanes, unpacker->shifts), unpacker->mask);
}

#elif INV_LEVEL >= INV_LEVEL_V128

INV_INLINE inv_narrow_unpacker inv_narrow_unpacker_of(unsigned width)
{
    __m128i bits =
        _mm_mullo_epi16(_mm_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7), _mm_set1_epi16((short)width));
    __m128i shuffle = _mm_add_epi16(
        _mm_mullo_epi16(_mm_srli_epi16(bits, 3), _mm_set1_epi16(0x0101)), _mm_set1_epi16(0x0100));
    __m128i phases = _mm_or_si128(_mm_and_si128(bits, _mm_set1_epi16(7)), _mm_set1_epi16(0x0800));
    __m128i factors = _mm_shuffle_epi8(_mm_set_epi64x(0, 0x0102040810204080), phases);
#if INV_LEVEL >= INV_LEVEL_AVX2
    return (inv_narrow_unpacker){_mm256_broadcastsi128_si256(shuffle),
                                 _mm256_broadcastsi128_si256(factors),
                                 _mm256_set1_epi16((short)inv_low_mask(width)), width};
#else
    return (inv_narrow_unpacker){shuffle, factors, _mm_set1_epi16((short)inv_low_mask(width)),
                                 width};
#endif
}

INV_INLINE inv_narrow inv_narrow_unpacker_next(const inv_narrow_unpacker *unpacker,
                                               const uint8_t *in)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    __m256i lanes =
        _mm256_shuffle_epi8(inv_load_halves(in, in + unpacker->width), unpacker->shuffle);
    return _mm256_and_si256(_mm256_srli_epi16(_mm256_mullo_epi16(lanes, unpacker->shifts), 7),
                            unpacker->mask);
#else
    __m128i lanes = _mm_shuffle_epi8(inv_load128(in), unpacker->shuffle);
    return _mm_and_si128(_mm_srli_epi16(_mm_mullo_epi16(lanes, unpacker->shifts), 7),
                         unpacker->mask);
#endif
}

#endif
#if INV_LEVEL >= INV_LEVEL_V128

/* inv_unpack_gaps for a narrow width. Unless `extras` is NULL, each value gains one of them, and
 * the block must be narrow. */
INV_INLINE void inv_unpack_narrow(const uint8_t *in, size_t count, unsigned width, uint32_t bias,
                                  const uint16_t *extras, uint32_t base, bool sum, uint32_t *out)
{
    inv_narrow_unpacker unpacker = inv_narrow_unpacker_of(width);
    inv_sums last = inv_sums_from(base);
    for (size_t i = 0; i < count; i += INV_NARROW_LANES, in += INV_NARROW_LANES / 8 * width) {
        inv_narrow values = inv_narrow_unpacker_next(&unpacker, in);
        values = bias ? values : inv_add_narrow(values, inv_splat_narrow(UINT16_MAX));
        inv_output_narrow(out + i,
                          extras ? inv_add_narrow(values, inv_load_narrow(extras + i)) : values,
                          &last, sum);
    }
}

#endif

/* inv_unpack_wide is inv_unpack_gaps for a width above INV_PACKED_NARROW_WIDTH. */
#if INV_LEVEL >= INV_LEVEL_AVX2

typedef struct inv_unpacker256 {
    __m256i shuffle, shifts, mask;
    const uint8_t *in;
    size_t width, second_half;
} inv_unpacker256;

/* width <= INV_PACKED_VECTOR_WIDTH */
INV_INLINE inv_unpacker256 inv_unpacker256_at(const uint8_t *data, uint64_t bit, unsigned width)
{
    uint32_t phase = bit % 8;
    uint32_t middle = phase + 4 * width;
    __m256i bits = _mm256_blend_epi32(inv_splat256(phase), inv_splat256(middle % 8), 0xF0);
    bits = _mm256_add_epi32(
        bits, _mm256_mullo_epi16(inv_splat256(width), _mm256_setr_epi32(0, 1, 2, 3, 0, 1, 2, 3)));
    __m256i spread = _mm256_setr_epi32(0, 0x04040404, 0x08080808, 0x0C0C0C0C, 0, 0x04040404,
                                       0x08080808, 0x0C0C0C0C);
    __m256i bytes = _mm256_shuffle_epi8(_mm256_srli_epi32(bits, 3), spread);
    return (inv_unpacker256){.shuffle = _mm256_add_epi32(bytes, inv_splat256(0x03020100)),
                             .shifts = _mm256_and_si256(bits, inv_splat256(7)),
                             .mask = inv_splat256((uint32_t)inv_low_mask(width)),
                             .in = data + bit / 8,
                             .width = width,
                             .second_half = middle / 8};
}

INV_INLINE __m256i inv_unpacker256_next(inv_unpacker256 *unpacker)
{
    __m256i lanes = inv_load_halves(unpacker->in, unpacker->in + unpacker->second_half);
    unpacker->in += unpacker->width;
    lanes = _mm256_srlv_epi32(_mm256_shuffle_epi8(lanes, unpacker->shuffle), unpacker->shifts);
    return _mm256_and_si256(lanes, unpacker->mask);
}

INV_INLINE void inv_unpack_wide(const uint8_t *in, size_t count, unsigned width, uint32_t bias,
                                uint32_t base, bool sum, uint32_t *out)
{
    if (width > INV_PACKED_VECTOR_WIDTH) {
        inv_unpack_singly(in, count, width, bias, base, sum, out);
        return;
    }
    inv_unpacker256 unpacker = inv_unpacker256_at(in, 0, width);
    __m256i last = inv_splat256(base - 1);
    for (size_t i = 0; i < count; i += 8)
        inv_output256(out + i,
                      _mm256_add_epi32(inv_unpacker256_next(&unpacker), inv_splat256(bias)), &last,
                      sum);
}

#elif INV_LEVEL >= INV_LEVEL_V128

/* SSE cannot shift each lane by its own count, so a product moves each value to its lane's top. */
INV_INLINE void inv_unpack_wide(const uint8_t *in, size_t count, unsigned width, uint32_t bias,
                                uint32_t base, bool sum, uint32_t *out)
{
    if (width > INV_PACKED_VECTOR_WIDTH) {
        inv_unpack_singly(in, count, width, bias, base, sum, out);
        return;
    }
    uint32_t shuffles[8];
    uint32_t factors[8];
    for (unsigned lane = 0; lane < 8; lane++) {
        unsigned bit = lane * width - (lane < 4 ? 0 : width / 2 * 8);
        shuffles[lane] = 0x03020100 + bit / 8 * 0x01010101;
        factors[lane] = 1U << (32 - width - bit % 8);
    }
    __m128i down = _mm_cvtsi32_si128(32 - (int)width);
    __m128i last = inv_splat128(base - 1);
    for (size_t i = 0; i < count; i += 8, in += width) {
        for (size_t half = 0; half < 2; half++) {
            __m128i lanes = _mm_shuffle_epi8(inv_load128(in + half * (width / 2)),
                                             inv_load128(shuffles + 4 * half));
            lanes = _mm_srl_epi32(_mm_mullo_epi32(lanes, inv_load128(factors + 4 * half)), down);
            inv_output128(out + i + 4 * half, _mm_add_epi32(lanes, inv_splat128(bias)), &last, sum);
        }
    }
}

#endif

/* Writes each packed value + `bias` as a gap or, with `sum`, as a docID. */
INV_INLINE void inv_unpack_gaps(const uint8_t *in, size_t count, unsigned width, uint32_t bias,
                                uint32_t base, bool sum, uint32_t *out)
{
#if INV_LEVEL >= INV_LEVEL_V128
    if (width == 0 && bias)
        inv_fill_run(out, count, sum ? base : 1, sum);
    else if (width <= INV_PACKED_NARROW_WIDTH)
        inv_unpack_narrow(in, count, width, bias, NULL, base, sum, out);
    else
        inv_unpack_wide(in, count, width, bias, base, sum, out);
#else
    inv_unpack_singly(in, count, width, bias, base, sum, out);
#endif
}

#endif
