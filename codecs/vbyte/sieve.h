/* Looks for candidates in a block of VByte without decoding it. Most of a decoder's work is to
 * close the holes that values of two bytes leave. A search does not mind holes: every byte gets a
 * 16-bit lane, with the sum of the gaps that have started by then, and a second byte repeats the
 * lane before.
 *
 * Other codecs need no such path, since their values come in lanes of their own. Neither does
 * AVX-512, which closes holes in one instruction. */
#ifndef INV_CODECS_VBYTE_SIEVE_H
#define INV_CODECS_VBYTE_SIEVE_H

#include "codecs/kernels/group_search.h"
#include "codecs/vbyte/masked.h"

#if INV_LEVEL == INV_LEVEL_AVX2

enum {
    SIEVE_BYTES = 256,
    /* Sums stop at 2^16 - 1, which less one more gap must still be past the block. */
    SIEVE_UNIVERSE = 0xFFFF - (1 << 14) - 256
};

/* The gaps that start at the even bytes, or else 0. `follows` marks the bytes that follow one with
 * its top bit set. */
INV_INLINE __m256i even_gaps(__m256i bytes, __m256i follows)
{
    __m256i own = _mm256_xor_si256(follows, _mm256_set1_epi16(0x00FF));
    return _mm256_abs_epi16(
        _mm256_maddubs_epi16(inv_splat256(WEIGHTS * 0x10001U), _mm256_andnot_si256(bytes, own)));
}

/* Writes groups of sixteen lanes, each in no order, to the end of `groups`, and gives their
 * largest: in the low half those of groups 0, 2, 4..., with 0 for a group left out. False if a
 * value may have three bytes. */
INV_INLINE bool sum_bytes(const uint8_t *in, size_t size, __m256i *groups, __m256i *pivots)
{
    const __m256i zero = _mm256_setzero_si256();
    const __m256i eighth = _mm256_set1_epi16(0x0F0E);
    __m256i before = zero;
    __m256i total = zero;
    __m256i earlier = zero;
    __m256i third = zero;
    *pivots = zero;
    groups += 16 - (size + 31) / 32 * 2;
    for (const uint8_t *end = in + size; in < end; in += 32, groups += 2) {
        __m256i bytes = inv_load256(in);
        __m256i next = inv_load256(in + 1);
        __m256i more = _mm256_cmpgt_epi8(zero, bytes);
        __m256i follows =
            _mm256_alignr_epi8(more, _mm256_permute2x128_si256(before, more, 0x21), 15);
        before = more;
        earlier = _mm256_or_si256(earlier, third);
        third = _mm256_and_si256(bytes, next);
        __m256i odd = even_gaps(next, more);
        __m256i sums = inv_sum_eights256(_mm256_adds_epu16(even_gaps(bytes, follows), odd));
        __m256i halves = _mm256_shuffle_epi8(sums, eighth);
        total = _mm256_adds_epu16(total, _mm256_permute2x128_si256(halves, halves, 0x08));
        sums = _mm256_adds_epu16(sums, total);
        total = _mm256_adds_epu16(total, halves);
        *pivots = _mm256_alignr_epi8(total, *pivots, 2);
        total = _mm256_permute2x128_si256(total, total, 0x11);
        __m256i even = _mm256_sub_epi16(sums, odd);
        groups[0] = _mm256_permute2x128_si256(even, sums, 0x20);
        groups[1] = _mm256_permute2x128_si256(even, sums, 0x31);
    }
    return ((uint32_t)_mm256_movemask_epi8(earlier) | (uint32_t)_mm256_movemask_epi8(third)
                                                          << (0 - size) % 32) == 0;
}

/* Compares four sums, given twice in a word, each with its own group. */
INV_INLINE __m256i compare_sums(const uint32_t *twice, const __m256i *groups,
                                const uint32_t *offsets)
{
    __m256i equal[4];
    for (size_t i = 0; i < 4; i++)
        equal[i] = _mm256_cmpeq_epi16(inv_splat256(twice[i]),
                                      inv_load256((const uint8_t *)groups + offsets[i]));
    return inv_pack_four(equal);
}

static const uint32_t *inv_vbyte_sieve(const inv_block *block, const uint32_t *candidates,
                                       uint32_t **kept)
{
    __m256i groups[SIEVE_BYTES / 16];
    __m256i pivots;
    if (block->size > SIEVE_BYTES || block->universe > SIEVE_UNIVERSE ||
        !sum_bytes(block->data, block->size, groups, &pivots))
        return candidates;
    inv_search_tree tree =
        inv_search_tree_of(_mm256_cvtepu16_epi32(_mm256_castsi256_si128(pivots)),
                           _mm256_cvtepu16_epi32(_mm256_extracti128_si256(pivots, 1)));
    __m256i before = inv_splat256(block->base - 1);
    uint32_t last = block->base + (uint32_t)block->universe - 1;
    for (uint32_t *out = *kept;; candidates += 8) {
        __m256i docids = inv_load256(candidates);
        __m256i sums = _mm256_sub_epi32(docids, before);
        uint32_t twice[8];
        uint32_t offsets[8];
        inv_spill(&twice, _mm256_or_si256(sums, _mm256_slli_epi32(sums, 16)));
        inv_spill(&offsets, _mm256_slli_epi32(_mm256_abs_epi32(inv_search_groups(&tree, sums)), 5));
        unsigned found = inv_set_lanes(inv_join_eight(
            compare_sums(twice, groups, offsets), compare_sums(twice + 4, groups, offsets + 4)));
        inv_store256(out, _mm256_permutevar8x32_epi32(docids, inv_bit_places256(found)));
        if (candidates[8] > last) {
            unsigned inside = inv_at_least(inv_splat256(last), docids);
            *kept = out + inv_popcount(found & inside);
            return candidates + inv_popcount(inside);
        }
        out += inv_popcount(found);
    }
}

#endif

#endif
