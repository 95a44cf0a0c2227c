/* The inner loops of queries, by vector level. Each is called once for a block or a window. */
#ifndef INV_INDEX_QUERY_KERNELS_H
#define INV_INDEX_QUERY_KERNELS_H

#include "index/read/blocks.h"

/* Ascending docIDs being filtered in place. INV_END follows the last, with room for a vector. */
typedef struct inv_sieve {
    const uint32_t *next;
    uint32_t *kept; /* never past `next` */
} inv_sieve;

/* Decoded values are followed by this many INV_END. */
enum { INV_PADDING = 16 };

typedef struct inv_query_kernels {
    /* The first block from `from` on whose last docID is >= target. There is one. */
    uint32_t (*find_block)(const inv_blocks *docs, const inv_index *index, uint32_t from,
                           uint32_t target);
    /* These two take the candidates up to `last`, or up to the last value, and keep those that are
     * in the bit-vector or among the values. None is below `base`. */
    inv_sieve (*keep_in_bits)(inv_sieve sieve, const uint8_t *bits, uint32_t base, uint32_t last);
    inv_sieve (*keep_in_values)(inv_sieve sieve, const uint32_t *values, size_t count);

    /* A window is a bit-vector in whole words, with room for four more. */
    /* Ors `count` words with the bits from `bit` on. */
    void (*or_words)(uint64_t *words, size_t count, const uint8_t *bits, uint64_t bit);
    /* Ands `other` into `words`, clears `other`, and returns the bits left set. */
    size_t (*and_words)(uint64_t *words, uint64_t *other, size_t count);
    /* Lists base + i for each set bit i, clears the words, and returns the end. Touches up to 64
     * values past it. */
    uint32_t *(*list_words)(uint64_t *words, size_t count, uint32_t base, uint32_t *out);
} inv_query_kernels;

inv_query_kernels inv_query_kernels_at(inv_isa isa);
/* Overwrites kernels with those of AVX2. */
void inv_query_kernels_avx2(inv_query_kernels *kernels);

/* Narrows the search for a block to [*from, *from + span], by doubling steps and then halving. */
INV_INLINE uint32_t inv_gallop_blocks(const inv_blocks *docs, const inv_index *index, uint32_t from,
                                      uint32_t target, size_t span)
{
    size_t low = from;
    size_t left = span + 1;
    size_t last = docs->count - 1;
    for (; low + left <= last && inv_blocks_upper(docs, index, low + left - 1) < target; left *= 4)
        low += left;
    for (left = INV_MIN(left, last - low + 1); left > span + 1; left -= left / 2)
        low += inv_blocks_upper(docs, index, low + left / 2 - 1) < target ? left / 2 : 0;
    return (uint32_t)low;
}

INV_INLINE inv_sieve inv_keep_in_bits(inv_sieve sieve, const uint8_t *bits, uint32_t base,
                                      uint32_t last)
{
    for (uint32_t docid; (docid = *sieve.next) <= last; sieve.next++) {
        *sieve.kept = docid;
        sieve.kept += bits[(docid - base) / 8] >> (docid - base) % 8 & 1;
    }
    return sieve;
}

INV_INLINE size_t inv_and_words(uint64_t *restrict words, uint64_t *restrict other, size_t count)
{
    size_t set = 0;
    for (size_t i = 0; i < count; i++) {
        words[i] &= other[i];
        other[i] = 0;
        set += (size_t)__builtin_popcountll(words[i]);
    }
    return set;
}

#endif
