/* Masked-VByte (Plaisance, Kurz and Lemire, 2015): the bytes' top bits are gathered into a mask,
 * which picks a shuffle that gives each value a lane.
 *
 * The original takes as many bytes as its values fill, so each step waits for the table lookup of
 * the step before. Here a step takes the values that start in the next eight bytes, so the steps
 * overlap. A block with a five-byte value is left to the plain decoder. */
#ifndef INV_CODECS_VBYTE_MASKED_H
#define INV_CODECS_VBYTE_MASKED_H

#include "codecs/kernels/set_bits.h"
#include "codecs/vbyte/plain.h"

#if INV_LEVEL >= INV_LEVEL_V128

typedef struct scan {
    const uint8_t *in; /* the eight bytes of this step */
    uint32_t more;     /* the top bits of sixteen bytes from there */
    uint32_t starts;   /* the bytes, of the eight, where a value starts */
    uint32_t too_long; /* not 0 if an earlier step met a five-byte value */
} scan;

INV_INLINE uint32_t five_byte_starts(uint32_t more)
{
    more &= more >> 1;
    return more & more >> 2;
}

INV_INLINE __m128i scan_step(scan *at)
{
    at->too_long |= five_byte_starts(at->more) & at->starts;
    at->in += 8;
    __m128i bytes = inv_load128(at->in);
    uint32_t carried = at->more >> 7 & 1;
    at->more = (uint32_t)_mm_movemask_epi8(bytes);
    at->starts = ~(at->more << 1 | carried) & 255;
    return bytes;
}

INV_INLINE __m128i scan_begin(scan *at, const uint8_t *in)
{
    __m128i bytes = inv_load128(in);
    uint32_t more = (uint32_t)_mm_movemask_epi8(bytes);
    *at = (scan){.in = in, .more = more, .starts = ~(more << 1) & 255};
    return bytes;
}

/* The last step gave `used` values of the block; the bytes after them are someone else's. */
INV_INLINE size_t scan_end(const scan *at, size_t used, const inv_block *block, bool sum,
                           uint32_t *out)
{
    unsigned start = (inv_set_bits[at->starts] >> 8 * (used - 1)) & 7;
    if (INV_UNLIKELY(at->too_long | (five_byte_starts(at->more) & inv_low_mask(start + 1))))
        return inv_vbyte_decode(block->data, block->count, block->base, sum, out);
    return (size_t)(at->in - block->data) + start + inv_lowest_bit(~at->more >> start) + 1;
}

/* Each level has a vector of sums, a step for eight one-byte values, and one for eight bytes. */
#if INV_LEVEL >= INV_LEVEL_AVX2

typedef __m256i vector;

INV_INLINE vector splat(uint32_t value)
{
    return inv_splat256(value);
}

INV_INLINE __m256i gaps256(__m128i bytes, __m256i shuffle)
{
    __m256i lanes = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(bytes), shuffle);
    __m256i ends = _mm256_andnot_si256(lanes, _mm256_set1_epi8(-128));
    __m256i before_end = _mm256_andnot_si256(ends, _mm256_sub_epi32(ends, inv_splat256(1)));
    lanes = _mm256_and_si256(_mm256_and_si256(lanes, _mm256_set1_epi8(127)), before_end);
    lanes = _mm256_maddubs_epi16(inv_splat256(0x80018001), lanes);
    lanes = _mm256_madd_epi16(lanes, inv_splat256(0x40000001));
    return _mm256_sub_epi32(lanes, _mm256_cmpgt_epi32(shuffle, _mm256_setzero_si256()));
}

INV_INLINE void output_bytes(uint32_t *out, const uint8_t *in, vector *last, bool sum)
{
    __m256i values = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)in));
    inv_output256(out, _mm256_add_epi32(values, splat(1)), last, sum);
}

INV_INLINE void output_step(uint32_t *out, __m128i bytes, const uint8_t *shuffle, vector *last,
                            bool sum)
{
    inv_output256(out, gaps256(bytes, inv_load256(shuffle)), last, sum);
}

#else

typedef __m128i vector;

INV_INLINE vector splat(uint32_t value)
{
    return inv_splat128(value);
}

/* Four gaps from the bytes that `shuffle` picks; 0 in a lane left over. */
INV_INLINE __m128i gaps128(__m128i bytes, __m128i shuffle)
{
    __m128i lanes = _mm_shuffle_epi8(bytes, shuffle);
    __m128i ends = _mm_andnot_si128(lanes, _mm_set1_epi8(-128));
    __m128i before_end = _mm_andnot_si128(ends, _mm_sub_epi32(ends, inv_splat128(1)));
    lanes = _mm_and_si128(_mm_and_si128(lanes, _mm_set1_epi8(127)), before_end);
    lanes = _mm_maddubs_epi16(inv_splat128(0x80018001), lanes);
    lanes = _mm_madd_epi16(lanes, inv_splat128(0x40000001));
    return _mm_sub_epi32(lanes, _mm_cmpgt_epi32(shuffle, _mm_setzero_si128()));
}

INV_INLINE void output_bytes(uint32_t *out, const uint8_t *in, vector *last, bool sum)
{
    for (size_t i = 0; i < 8; i += 4) {
        __m128i values = _mm_cvtepu8_epi32(_mm_cvtsi32_si128((int)inv_load32(in + i)));
        inv_output128(out + i, _mm_add_epi32(values, splat(1)), last, sum);
    }
}

INV_INLINE void output_step(uint32_t *out, __m128i bytes, const uint8_t *shuffle, vector *last,
                            bool sum)
{
    inv_output128(out, gaps128(bytes, inv_load128(shuffle)), last, sum);
    inv_output128(out + 4, gaps128(bytes, inv_load128(shuffle + 16)), last, sum);
}

#endif

INV_INLINE size_t inv_masked_decode(const inv_block *block, bool sum, uint32_t *out)
{
    size_t count = block->count;
    vector last = splat(block->base - 1);
    if (block->size == count) {
        const uint8_t *in = block->data;
        for (size_t i = 0; i < count; i += 8)
            output_bytes(out + i, in + i, &last, sum);
        return count;
    }
    const inv_vbyte_tables *tables = block->setup->state;
    scan at;
    __m128i bytes = scan_begin(&at, block->data);
    for (size_t done = 0;; bytes = scan_step(&at)) {
        output_step(out + done, bytes, tables->shuffles[at.starts], &last, sum);
        if (done + inv_popcount(at.starts) >= count || INV_UNLIKELY(at.too_long))
            return scan_end(&at, INV_MIN(count - done, 8), block, sum, out);
        done += inv_popcount(at.starts);
    }
}

/* Most runs of eight gaps take a byte each. */
INV_INLINE size_t inv_masked_encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    uint8_t *at = out;
    size_t i = 0;
    for (size_t count = block->count; i + 8 <= count; i += 8) {
        __m128i low = _mm_sub_epi32(inv_load128(gaps + i), inv_splat128(1));
        __m128i high = _mm_sub_epi32(inv_load128(gaps + i + 4), inv_splat128(1));
        if (_mm_testz_si128(_mm_or_si128(low, high), inv_splat128(~127U))) {
            __m128i halves = _mm_packus_epi32(low, high);
            _mm_storel_epi64((__m128i *)at, _mm_packus_epi16(halves, halves));
            at += 8;
        } else {
            at += inv_vbyte_encode(gaps + i, 8, at);
        }
    }
    return (size_t)(at - out) + inv_vbyte_encode(gaps + i, block->count - i, at);
}

#endif
#endif
