/* Masked-VByte (Plaisance, Kurz and Lemire, 2015): the bytes' top bits are gathered into a mask,
 * which picks a shuffle that gives each value a lane.
 *
 * The original takes as many bytes as its values fill, so each step waits for the table lookup of
 * the step before. Here a **group** is the values that start in eight bytes, so groups overlap in
 * time. A step takes four groups. Values of one or two bytes are summed in 16-bit lanes, and a step
 * with a longer one in 32-bit lanes. A block with a five-byte value is left to the plain decoder.
 */
#ifndef INV_CODECS_VBYTE_MASKED_H
#define INV_CODECS_VBYTE_MASKED_H

#include "codecs/kernels/narrow.h"
#include "codecs/kernels/set_bits.h"
#include "codecs/vbyte/plain.h"

#if INV_LEVEL >= INV_LEVEL_V128

/* A byte's complement, read as signed, is -(byte + 1) and, if its top bit is set, 128 more than the
 * same of its seven bits. That cancels the 1 of the byte after it, which weighs 128. So the
 * weighted complements of a value's bytes add up to minus its gap. */
enum { WEIGHTS = 0x8001 };
#define PAIR_WEIGHTS 0xC000FFFFU /* -1 and -2^14, which turn two such sums into a gap */

/* The state of a decoder. */
typedef struct scan {
    inv_sums last;
    inv_lanes worst;   /* notes a 16-bit sum that has overflowed */
    const uint8_t *in; /* the 32 bytes of this step */
    /* A bit for each of them, and one more, that follows one with its top bit set. */
    uint64_t after;
    uint32_t *out;
    const inv_vbyte_tables *tables;
} scan;

INV_INLINE uint32_t starts_of(const scan *at)
{
    return ~(uint32_t)at->after;
}

INV_INLINE uint32_t *group_output(const scan *at, size_t group)
{
    return at->out + inv_popcount(starts_of(at) & (uint32_t)inv_low_mask(8 * (unsigned)group));
}

INV_INLINE const uint8_t *narrow_shuffle(const scan *at, size_t group)
{
    return (const uint8_t *)at->tables->narrow + (at->after << 4 >> 8 * group & 511 << 4);
}

/* Each level has these kernels:
 *
 *   top_bits       of 32 bytes; top_bit_pairs, of those that the next byte has too
 *   output_narrow  a step of values of one or two bytes
 *   output_wide    a group of values of up to four */
#if INV_LEVEL >= INV_LEVEL_AVX2

INV_INLINE uint32_t top_bits(const uint8_t *in)
{
    return (uint32_t)_mm256_movemask_epi8(inv_load256(in));
}

INV_INLINE uint32_t top_bit_pairs(const uint8_t *in)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_and_si256(inv_load256(in), inv_load256(in + 1)));
}

INV_INLINE __m256i wide_gaps(const scan *at, size_t group)
{
    __m256i picks = inv_load256(at->tables->wide[starts_of(at) >> 8 * group & 255]);
    __m256i lanes =
        _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(inv_load128(at->in + 8 * group)), picks);
    __m256i ends = _mm256_andnot_si256(lanes, _mm256_set1_epi8(-128));
    __m256i own = _mm256_xor_si256(ends, _mm256_sub_epi32(ends, inv_splat256(1)));
    own = _mm256_andnot_si256(_mm256_cmpgt_epi8(inv_splat256(0), picks), own);
    lanes = _mm256_maddubs_epi16(inv_splat256(WEIGHTS * 0x10001U), _mm256_andnot_si256(lanes, own));
    return _mm256_madd_epi16(lanes, inv_splat256(PAIR_WEIGHTS));
}

#endif
#if INV_LEVEL >= INV_LEVEL_AVX512

/* Every byte gets a lane, with the next byte beside it if that is of the same value. One
 * compression then drops the lanes where no value starts, so there are no groups and no table. */
INV_INLINE void output_narrow(scan *at, bool sum)
{
    __m512i pairs = _mm512_set_epi64(0x201F1F1E1E1D1D1C, 0x1C1B1B1A1A191918, 0x1817171616151514,
                                     0x1413131212111110, 0x100F0F0E0E0D0D0C, 0x0C0B0B0A0A090908,
                                     0x0807070606050504, 0x0403030202010100);
    uint64_t own = _pdep_u64(at->after >> 1, 0xAAAAAAAAAAAAAAAA) | 0x5555555555555555;
    __m512i lanes = _mm512_xor_si512(inv_load512(at->in), inv_splat512(UINT32_MAX));
    lanes = _mm512_maskz_permutexvar_epi8(own, pairs, lanes);
    lanes = _mm512_maddubs_epi16(inv_splat512(WEIGHTS * 0x10001U), lanes);
    inv_output_narrow512(at->out, _mm512_maskz_compress_epi16(starts_of(at), lanes), &at->last,
                         sum);
}

INV_INLINE void output_wide(scan *at, size_t group, bool sum)
{
    __m256i last = _mm512_castsi512_si256(at->last);
    inv_output256(group_output(at, group), wide_gaps(at, group), &last, sum);
    at->last = _mm512_broadcastd_epi32(_mm256_castsi256_si128(last));
}

INV_INLINE bool overflowed(const scan *at)
{
    (void)at;
    return false;
}

#elif INV_LEVEL >= INV_LEVEL_AVX2

INV_INLINE void output_narrow(scan *at, bool sum)
{
    __m256i groups[2];
    for (size_t i = 0; i < 2; i++) {
        __m256i lanes = _mm256_xor_si256(inv_load256(at->in + 8 * i), inv_splat256(UINT32_MAX));
        lanes = _mm256_shuffle_epi8(
            lanes, inv_load_halves(narrow_shuffle(at, i), narrow_shuffle(at, i + 2)));
        lanes = _mm256_abs_epi16(_mm256_maddubs_epi16(inv_splat256(WEIGHTS * 0x10001U), lanes));
        groups[i] = sum ? inv_sum_eights256(lanes) : lanes;
        at->worst = sum ? _mm256_max_epu16(at->worst, groups[i]) : at->worst;
    }
    for (size_t i = 0; i < 4; i++) {
        __m256i lanes = _mm256_cvtepu16_epi32(i < 2 ? _mm256_castsi256_si128(groups[i])
                                                    : _mm256_extracti128_si256(groups[i - 2], 1));
        if (sum) {
            lanes = _mm256_add_epi32(lanes, at->last);
            at->last = _mm256_permutevar8x32_epi32(lanes, inv_splat256(7));
        }
        inv_store256(group_output(at, i), lanes);
    }
}

INV_INLINE void output_wide(scan *at, size_t group, bool sum)
{
    inv_output256(group_output(at, group), wide_gaps(at, group), &at->last, sum);
}

INV_INLINE bool overflowed(const scan *at)
{
    return _mm256_movemask_epi8(_mm256_cmpeq_epi16(at->worst, inv_splat256(UINT32_MAX))) != 0;
}

#else

INV_INLINE uint32_t top_bits(const uint8_t *in)
{
    return (uint32_t)_mm_movemask_epi8(inv_load128(in)) |
           (uint32_t)_mm_movemask_epi8(inv_load128(in + 16)) << 16;
}

INV_INLINE uint32_t top_bit_pairs(const uint8_t *in)
{
    return top_bits(in) & (top_bits(in) >> 1 | (uint32_t)(in[32] >> 7) << 31);
}

INV_INLINE void output_narrow(scan *at, bool sum)
{
    for (size_t i = 0; i < 4; i++) {
        __m128i lanes = _mm_xor_si128(inv_load128(at->in + 8 * i), inv_splat128(UINT32_MAX));
        lanes = _mm_shuffle_epi8(lanes, inv_load128(narrow_shuffle(at, i)));
        lanes = _mm_abs_epi16(_mm_maddubs_epi16(inv_splat128(WEIGHTS * 0x10001U), lanes));
        lanes = inv_output_narrow128(group_output(at, i), lanes, &at->last, sum);
        at->worst = sum ? _mm_max_epu16(at->worst, lanes) : at->worst;
    }
}

INV_INLINE void output_wide(scan *at, size_t group, bool sum)
{
    for (size_t half = 0; half < 2; half++) {
        __m128i picks = inv_load128(at->tables->wide[starts_of(at) >> 8 * group & 255] + 16 * half);
        __m128i lanes = _mm_shuffle_epi8(inv_load128(at->in + 8 * group), picks);
        __m128i ends = _mm_andnot_si128(lanes, _mm_set1_epi8(-128));
        __m128i own = _mm_xor_si128(ends, _mm_sub_epi32(ends, inv_splat128(1)));
        own = _mm_andnot_si128(_mm_cmpgt_epi8(inv_splat128(0), picks), own);
        lanes = _mm_maddubs_epi16(inv_splat128(WEIGHTS * 0x10001U), _mm_andnot_si128(lanes, own));
        lanes = _mm_madd_epi16(lanes, inv_splat128(PAIR_WEIGHTS));
        inv_output128(group_output(at, group) + 4 * half, lanes, &at->last, sum);
    }
}

INV_INLINE bool overflowed(const scan *at)
{
    return _mm_movemask_epi8(_mm_cmpeq_epi16(at->worst, inv_splat128(UINT32_MAX))) != 0;
}

#endif

/* Whether one of the step's first `count` values has five bytes or more. */
INV_INLINE bool has_five_bytes(const scan *at, size_t count)
{
    uint64_t more = top_bits(at->in) | (uint64_t)top_bits(at->in + 32) << 32;
    uint32_t starts = starts_of(at);
    more &= more >> 1;
    more &= more >> 2 & starts;
    return INV_UNLIKELY(more || !starts) && inv_popcount(starts & ~more & (more - 1)) < count;
}

/* The bytes of the step up to the end of its first `count` values. `left` is the most that they can
 * be, and mostly the answer, which is quicker to confirm than to find. */
INV_INLINE size_t bytes_of(const scan *at, size_t count, size_t left)
{
    if (left - 1 < 32 && at->in[left - 1] < 128 &&
        inv_popcount(starts_of(at) & inv_low_mask((unsigned)left)) == count)
        return left;
    size_t start = inv_select_bit(starts_of(at), (unsigned)count - 1);
    return start +
           inv_lowest_bit((~inv_load64(at->in + start) | UINT64_C(1) << 39) & 0x8080808080) / 8 + 1;
}

INV_INLINE size_t inv_masked_decode(const inv_block *block, bool sum, uint32_t *out)
{
    scan at = {.in = block->data, .out = out, .last = inv_sums_from(block->base)};
    const uint32_t *end = out + block->count;
    if (block->size == block->count) {
        inv_output_bytes(block->data, block->count, block->base, sum, out);
        return block->count;
    }
    at.tables = block->setup->state;
    for (size_t left = block->size;; at.in += 32, left -= 32) {
        at.after = 2 * (uint64_t)top_bits(at.in) + (at.after >> 32);
        if (INV_LIKELY((top_bit_pairs(at.in) & inv_low_mask((unsigned)INV_MIN(left, 32))) == 0)) {
            output_narrow(&at, sum);
        } else {
            if (has_five_bytes(&at, (size_t)(end - at.out)))
                break;
            for (size_t group = 0; group < 4; group++)
                output_wide(&at, group, sum);
        }
        uint32_t *next = at.out + inv_popcount(starts_of(&at));
        if (next >= end) {
            if (INV_UNLIKELY(overflowed(&at)))
                break;
            return (size_t)(at.in - block->data) + bytes_of(&at, (size_t)(end - at.out), left);
        }
        at.out = next;
    }
    return inv_vbyte_decode(block->data, block->count, block->base, sum, out);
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
