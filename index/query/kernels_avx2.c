/* The AVX2 query kernels. DocIDs reach 2^32 - 2, so every comparison is unsigned. */
#include "index/query/kernels.h"

#include "codecs/kernels/set_bits.h"

#if INV_HAVE_AVX2

/* A bit for each lane of `a` that is >= the one of `b`. */
INV_AVX2 INV_INLINE unsigned at_least(__m256i a, __m256i b)
{
    __m256i same = _mm256_cmpeq_epi32(_mm256_max_epu32(a, b), a);
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(same));
}

/* Sixteen skip entries at once. Lanes past the last block hold other data, but come after a hit. */
INV_AVX2 static uint32_t find_block(const inv_blocks *docs, const inv_index *index, uint32_t from,
                                    uint32_t target)
{
    from = inv_gallop_blocks(docs, index, from, target, 15);
    size_t width = index->docid_bytes;
    __m256i steps = _mm256_setr_epi32(0, 0x01010101, 0x02020202, 0x03030303, 0, 0x01010101,
                                      0x02020202, 0x03030303);
    __m256i shuffle = _mm256_add_epi32(_mm256_mullo_epi16(steps, _mm256_set1_epi16((short)width)),
                                       inv_splat256(0x03020100));
    const uint8_t *at = docs->uppers + from * width;
    unsigned hits = 0;
    for (unsigned half = 0; half < 2; half++, at += 8 * width) {
        __m256i uppers = _mm256_shuffle_epi8(inv_load_halves(at, at + 4 * width), shuffle);
        hits |= at_least(_mm256_and_si256(uppers, inv_splat256(index->docid_mask)),
                         inv_splat256(target))
                << 8 * half;
    }
    return from + inv_lowest_bit(hits);
}

INV_AVX2 static inv_sieve keep_in_bits(inv_sieve sieve, const uint8_t *bits, uint32_t base,
                                       uint32_t last)
{
    return inv_keep_in_bits(sieve, bits, base, last);
}

/* For each 128 values, one comparison with every sixteenth finds where a candidate would be, and
 * two more whether it is there. No branch depends on the outcome. */
INV_AVX2 static inv_sieve keep_in_values(inv_sieve sieve, const uint32_t *values, size_t count)
{
    for (const uint32_t *end = values + count; values < end; values += 128) {
        size_t final = INV_MIN((size_t)(end - values), 128) - 1;
        uint32_t last = values[final];
        __m256i places = _mm256_min_epu32(_mm256_setr_epi32(15, 31, 47, 63, 79, 95, 111, 127),
                                          inv_splat256((uint32_t) final));
        __m256i pivots = _mm256_i32gather_epi32((const int *)values, places, 4);
        for (uint32_t docid; (docid = *sieve.next) <= last; sieve.next++) {
            __m256i wanted = inv_splat256(docid);
            const uint32_t *group = values + 16 * (size_t)inv_lowest_bit(at_least(pivots, wanted));
            __m256i equal = _mm256_or_si256(_mm256_cmpeq_epi32(inv_load256(group), wanted),
                                            _mm256_cmpeq_epi32(inv_load256(group + 8), wanted));
            *sieve.kept = docid;
            sieve.kept += _mm256_movemask_epi8(equal) != 0;
        }
    }
    return sieve;
}

INV_AVX2 static void or_words(uint64_t *words, size_t count, const uint8_t *bits, uint64_t bit)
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

INV_AVX2 static uint32_t *list_words(uint64_t *words, size_t count, uint32_t base, uint32_t *out)
{
    for (size_t i = 0; i < count; i++, base += 64) {
        if (words[i])
            out = inv_list_bits256(words[i], 8, base, out);
        words[i] = 0;
    }
    return out;
}

void inv_query_kernels_avx2(inv_query_kernels *kernels)
{
    kernels->find_block = find_block;
    kernels->keep_in_bits = keep_in_bits;
    kernels->keep_in_values = keep_in_values;
    kernels->or_words = or_words;
    kernels->list_words = list_words;
}

#endif
