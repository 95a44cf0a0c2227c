/* Lists a window's bits. With vectors it first collects the **units**, bytes or pairs of bytes,
 * that are not zero, and then lists those: so no time goes to empty ones, and no branch tells them
 * apart.
 */
#include "index/query/window.h"

#if INV_LEVEL >= INV_LEVEL_V128

enum { CHUNK_WORDS = 128, CHUNK_UNITS = 8 * CHUNK_WORDS + 16 };

#if INV_LEVEL >= INV_LEVEL_AVX512

typedef uint32_t unit;

/* Writes the units of four words and their first docIDs, and returns their number. */
INV_INLINE size_t collect(const uint64_t *words, uint32_t base, unit *units, uint32_t *firsts)
{
    __m512i lanes = _mm512_cvtepu16_epi32(inv_load256(words));
    __mmask16 set = _mm512_test_epi32_mask(lanes, lanes);
    __m512i docids =
        _mm512_add_epi32(inv_splat512(base), _mm512_slli_epi32(inv_lane_numbers512(), 4));
    inv_store512(units, _mm512_maskz_compress_epi32(set, lanes));
    inv_store512(firsts, _mm512_maskz_compress_epi32(set, docids));
    return inv_popcount(set);
}

INV_INLINE uint32_t *list_unit(unit bits, uint32_t first, uint32_t *out)
{
    __m512i docids = _mm512_add_epi32(inv_splat512(first), inv_lane_numbers512());
    inv_store512(out, _mm512_maskz_compress_epi32((__mmask16)bits, docids));
    return out + inv_popcount(bits);
}

/* Whether whole words are listed faster than units. */
INV_INLINE bool is_dense(const uint64_t *words, size_t count)
{
    size_t set = 0;
    for (size_t i = 0; i < count; i += 4)
        set += inv_popcount(words[i]);
    return set >= 3 * count;
}

#else

typedef uint8_t unit;

/* A bit for each of 32 bytes that is not zero. */
INV_INLINE uint32_t set_bytes(const uint64_t *words)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    return ~(uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(inv_load256(words), inv_splat256(0)));
#else
    uint32_t low = (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(inv_load128(words), inv_splat128(0)));
    uint32_t high =
        (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(inv_load128(words + 2), inv_splat128(0)));
    return ~(high << 16 | low);
#endif
}

INV_INLINE size_t collect(const uint64_t *words, uint32_t base, unit *units, uint32_t *firsts)
{
    uint32_t set = set_bytes(words);
    size_t count = 0;
    if (set == 0)
        return 0;
    inv_lanes first = inv_splat(base);
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++, set >>= 8, first = inv_add_lanes(first, inv_splat(64))) {
        __m128i places = _mm_loadl_epi64((const __m128i *)&inv_set_bits[set & 255]);
        _mm_storel_epi64((__m128i *)(units + count),
                         _mm_shuffle_epi8(_mm_loadl_epi64((const __m128i *)(words + i)), places));
        inv_store_widened(firsts + count, _mm_slli_epi64(places, 3), first);
        count += inv_popcount(set & 255);
    }
    return count;
}

INV_INLINE uint32_t *list_unit(unit bits, uint32_t first, uint32_t *out)
{
    return inv_list_byte(bits, inv_splat(first), out);
}

#endif

uint32_t *INV_LEVELED(inv_list_window)(uint64_t *words, size_t count, uint32_t base, uint32_t *out)
{
    unit units[CHUNK_UNITS];
    uint32_t firsts[CHUNK_UNITS];
    for (size_t word = 0; word < count;) {
#if INV_LEVEL >= INV_LEVEL_AVX512
        size_t last = INV_MIN(count, word + CHUNK_WORDS);
        if (is_dense(words + word, last - word)) {
            for (; word < last; words[word++] = 0)
                out = inv_list_word(words[word], base + 64 * (uint32_t)word, out);
            continue;
        }
#endif
        size_t found = 0;
        for (size_t end = INV_MIN(count, word + CHUNK_WORDS); word < end; word += 4) {
            found +=
                collect(words + word, base + 64 * (uint32_t)word, units + found, firsts + found);
            memset(words + word, 0, 4 * sizeof *words);
        }
        memset(units + found, 0, 4 * sizeof *units);
        memset(firsts + found, 0, 4 * sizeof *firsts);
        for (size_t i = 0; i < found; i += 4)
            for (size_t k = i; k < i + 4; k++)
                out = list_unit(units[k], firsts[k], out);
    }
    return out;
}

#else

uint32_t *INV_LEVELED(inv_list_window)(uint64_t *words, size_t count, uint32_t base, uint32_t *out)
{
    for (size_t i = 0; i < count; i++, base += 64) {
        out = inv_list_byte(words[i], base, out);
        words[i] = 0;
    }
    return out;
}

#endif
