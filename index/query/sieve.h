/* Filters candidates through the stretch that a walk has at hand. */
#ifndef INV_INDEX_QUERY_SIEVE_H
#define INV_INDEX_QUERY_SIEVE_H

#include "index/query/search.h"

/* Ascending docIDs being filtered in place. INV_END follows the last, with room for a vector. */
typedef struct inv_sieve {
    const uint32_t *next;
    uint32_t *kept; /* never past `next` */
} inv_sieve;

/* Takes the candidates from `base` to `last`, and keeps those that are in the bit-vector. */
INV_INLINE inv_sieve inv_keep_in_bits(inv_sieve sieve, const uint8_t *bits, uint32_t base,
                                      uint32_t last)
{
    for (uint32_t docid; (docid = *sieve.next) <= last; sieve.next++) {
        *sieve.kept = docid;
        sieve.kept += bits[(docid - base) / 8] >> (docid - base) % 8 & 1;
    }
    return sieve;
}

/* inv_keep_in_values takes the candidates up to the last value, and keeps those among the values.
 */
#if INV_LEVEL >= INV_LEVEL_AVX2
/* For each 128 values, one comparison with every sixteenth finds where a candidate would be, and
 * two more whether it is there. No branch depends on the outcome. */
static inline inv_sieve inv_keep_in_values(inv_sieve sieve, const uint32_t *values, size_t count)
{
    for (const uint32_t *end = values + count; values < end; values += 128) {
        size_t final = INV_MIN((size_t)(end - values), 128) - 1;
        uint32_t last = values[final];
        __m256i places = _mm256_min_epu32(_mm256_setr_epi32(15, 31, 47, 63, 79, 95, 111, 127),
                                          inv_splat256((uint32_t) final));
        __m256i pivots = _mm256_i32gather_epi32((const int *)values, places, 4);
        for (uint32_t docid; (docid = *sieve.next) <= last; sieve.next++) {
            __m256i wanted = inv_splat256(docid);
            const uint32_t *group =
                values + 16 * (size_t)inv_lowest_bit(inv_at_least(pivots, wanted));
            __m256i equal = _mm256_or_si256(_mm256_cmpeq_epi32(inv_load256(group), wanted),
                                            _mm256_cmpeq_epi32(inv_load256(group + 8), wanted));
            *sieve.kept = docid;
            sieve.kept += _mm256_movemask_epi8(equal) != 0;
        }
    }
    return sieve;
}
#elif INV_LEVEL >= INV_LEVEL_V128
static inline inv_sieve inv_keep_in_values(inv_sieve sieve, const uint32_t *values, size_t count)
{
    uint32_t last = values[count - 1];
    for (uint32_t docid; (docid = *sieve.next) <= last; sieve.next++) {
        while (values[INV_PADDING - 1] < docid)
            values += INV_PADDING;
        __m128i equal = _mm_setzero_si128();
        for (size_t i = 0; i < INV_PADDING; i += 4)
            equal =
                _mm_or_si128(equal, _mm_cmpeq_epi32(inv_load128(values + i), inv_splat128(docid)));
        *sieve.kept = docid;
        sieve.kept += !_mm_testz_si128(equal, equal);
    }
    return sieve;
}
#else
static inline inv_sieve inv_keep_in_values(inv_sieve sieve, const uint32_t *values, size_t count)
{
    uint32_t last = values[count - 1];
    for (uint32_t docid; (docid = *sieve.next) <= last; sieve.next++) {
        while (values[INV_PADDING - 1] < docid)
            values += INV_PADDING;
        const uint32_t *at = values;
        for (size_t step = INV_PADDING / 2; step > 0; step /= 2)
            at += at[step - 1] < docid ? step : 0;
        *sieve.kept = docid;
        sieve.kept += *at == docid;
    }
    return sieve;
}
#endif

#endif
