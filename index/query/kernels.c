/* The plain and 128-bit query kernels. */
#include "index/query/kernels.h"

#include "codecs/kernels/set_bits.h"

static uint32_t find_block(const inv_blocks *docs, const inv_index *index, uint32_t from,
                           uint32_t target)
{
    return inv_gallop_blocks(docs, index, from, target, 0);
}

static inv_sieve keep_in_bits(inv_sieve sieve, const uint8_t *bits, uint32_t base, uint32_t last)
{
    return inv_keep_in_bits(sieve, bits, base, last);
}

static inv_sieve keep_in_values(inv_sieve sieve, const uint32_t *values, size_t count)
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

static void or_words(uint64_t *restrict words, size_t count, const uint8_t *restrict bits,
                     uint64_t bit)
{
    for (size_t i = 0; i < count; i++)
        words[i] |= inv_peek_word(bits + 8 * i, bit);
}

static size_t and_words(uint64_t *words, uint64_t *other, size_t count)
{
    return inv_and_words(words, other, count);
}

INV_INLINE uint32_t *list_words_with(uint64_t *words, size_t count, uint32_t base, uint32_t *out,
                                     inv_bit_lister *list)
{
    for (size_t i = 0; i < count; i++, base += 64) {
        if (words[i])
            out = list(words[i], 8, base, out);
        words[i] = 0;
    }
    return out;
}

static uint32_t *list_words(uint64_t *words, size_t count, uint32_t base, uint32_t *out)
{
    return list_words_with(words, count, base, out, inv_list_bits);
}

INV_V128 static inv_sieve keep_in_values128(inv_sieve sieve, const uint32_t *values, size_t count)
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

INV_V128 static size_t and_words128(uint64_t *words, uint64_t *other, size_t count)
{
    return inv_and_words(words, other, count);
}

INV_V128 static uint32_t *list_words128(uint64_t *words, size_t count, uint32_t base, uint32_t *out)
{
    return list_words_with(words, count, base, out, inv_list_bits128);
}

inv_query_kernels inv_query_kernels_at(inv_isa isa)
{
    inv_query_kernels kernels = {find_block, keep_in_bits, keep_in_values,
                                 or_words,   and_words,    list_words};
    if (isa != INV_ISA_SCALAR) {
        kernels.keep_in_values = keep_in_values128;
        kernels.and_words = and_words128;
        kernels.list_words = list_words128;
    }
#if INV_HAVE_AVX2
    if (isa == INV_ISA_AVX2)
        inv_query_kernels_avx2(&kernels);
#endif
    return kernels;
}
