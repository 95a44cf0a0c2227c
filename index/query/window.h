/* A window is a bit-vector over some docIDs, in whole words, with room for eight more. */
#ifndef INV_INDEX_QUERY_WINDOW_H
#define INV_INDEX_QUERY_WINDOW_H

#include "codecs/kernels/set_bits.h"

/* A window and its twin fit the first-level cache beside the lists' data. */
enum { INV_WINDOW_WORDS = 1024, INV_WINDOW_BITS = 64 * INV_WINDOW_WORDS };

/* inv_or_words ors `count` words with the bits from `bit` on. */
#if INV_LEVEL >= INV_LEVEL_AVX2
static inline void inv_or_words(uint64_t *words, size_t count, const uint8_t *bits, uint64_t bit)
{
    __m256i down = _mm256_set1_epi64x((long long)(bit % 8));
    __m256i up = _mm256_set1_epi64x((long long)(8 - bit % 8));
    __m256i left =
        _mm256_sub_epi64(_mm256_set1_epi64x((long long)count), _mm256_setr_epi64x(0, 1, 2, 3));
    bits += bit / 8;
    for (size_t i = 0; i < count; i += 4, bits += 32) {
        __m256i moved = _mm256_or_si256(_mm256_srlv_epi64(inv_load256(bits), down),
                                        _mm256_sllv_epi64(inv_load256(bits + 1), up));
        moved = _mm256_and_si256(moved, _mm256_cmpgt_epi64(left, _mm256_setzero_si256()));
        inv_store256(words + i, _mm256_or_si256(inv_load256(words + i), moved));
        left = _mm256_sub_epi64(left, _mm256_set1_epi64x(4));
    }
}
#else
static inline void inv_or_words(uint64_t *restrict words, size_t count,
                                const uint8_t *restrict bits, uint64_t bit)
{
    for (size_t i = 0; i < count; i++)
        words[i] |= inv_peek_word(bits + 8 * i, bit);
}
#endif

/* Ands `other` into `words`, clears `other`, and returns the bits left set. */
INV_INLINE size_t inv_and_words(uint64_t *restrict words, uint64_t *restrict other, size_t count)
{
#if INV_LEVEL >= INV_LEVEL_AVX512
    __m512i sums = _mm512_setzero_si512();
    for (size_t i = 0; i < count; i += 8) {
        __m512i both = _mm512_and_si512(inv_load512(words + i), inv_load512(other + i));
        inv_store512(words + i, both);
        inv_store512(other + i, _mm512_setzero_si512());
        sums = _mm512_add_epi64(sums, _mm512_popcnt_epi64(both));
    }
    return (size_t)_mm512_reduce_add_epi64(sums);
#else
    size_t set = 0;
    for (size_t i = 0; i < count; i++) {
        words[i] &= other[i];
        other[i] = 0;
        set += (size_t)__builtin_popcountll(words[i]);
    }
    return set;
#endif
}

/* Lists base + i for each set bit i, clears the words, and returns the end. Touches up to 31 values
 * past it. */
uint32_t *INV_LEVELED(inv_list_window)(uint64_t *words, size_t count, uint32_t base, uint32_t *out);

#endif
