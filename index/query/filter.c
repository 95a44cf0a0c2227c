/* Brings each stretch that has a candidate to hand, and sieves. */
#include "index/query/filter.h"

#if INV_LEVEL >= INV_LEVEL_AVX512
#include "index/query/sieve/avx512.h"
#elif INV_LEVEL >= INV_LEVEL_AVX2
#include "index/query/sieve/avx2.h"
#else
#include "index/query/sieve/narrow.h"
#endif

enum { CLOSE = 16 /* values between candidates, below which decoding beats seeking */ };

/* How many values to ask of a block with random access, judging by the next candidates. */
INV_INLINE uint32_t worth_decoding(const inv_block *block, const uint32_t *next)
{
    if (next[1] == INV_END || next[2] == INV_END)
        return 1;
    return (uint64_t)(next[2] - next[0]) * block->count < 2 * CLOSE * block->universe ? 128 : 1;
}

INV_INLINE void ask_codec(inv_sieve *sieve, const inv_entry *entry)
{
    size_t count = (size_t)(inv_find_value(sieve->next, entry->upper + 1) - sieve->next);
    sieve->kept += entry->coder->codec.filter(&entry->block, sieve->next, count, sieve->kept);
    sieve->next += count;
}

/* False if the codec declines. */
INV_INLINE bool codec_sieves(inv_sieve *sieve, const inv_entry *entry)
{
    if (sieve->first || !entry->coder->codec.sieve || !entry->block.universe)
        return false;
    const uint32_t *before = sieve->next;
    uint32_t *kept = sieve->kept;
    sieve->next = entry->coder->codec.sieve(&entry->block, before, &kept);
    sieve->kept = kept;
    return sieve->next != before;
}

INV_INLINE void sieve_values(inv_sieve *sieve, const inv_walk *walk)
{
    const uint32_t *values = walk->values;
    uint32_t count = walk->value_count;
    uint32_t begin = walk->entry.begin + walk->place.position - count;
    if (count == 1) {
        while (*sieve->next < *values)
            sieve->next++;
        if (*sieve->next == *values)
            inv_sieve_take(sieve, true, begin);
        return;
    }
    if (INV_UNLIKELY(count > 128)) {
        for (; count > 128 && values[127] < *sieve->next; count -= 128, begin += 128)
            values += 128;
        count = INV_MIN(count, 128);
    }
    inv_keep_in_values(sieve, values, count, begin);
}

INV_INLINE void sieve_bits(inv_sieve *sieve, const inv_walk *walk, inv_freqs *freqs)
{
    uint32_t *position = sieve->positions;
    if (walk->bit_mask)
        inv_keep_in_bits(sieve, walk->bits, walk->entry.block.base, walk->entry.upper);
    else
        inv_keep_in_run(sieve, walk->entry.upper);
    if (sieve->first)
        inv_freqs_rank(freqs, walk, position, (size_t)(sieve->positions - position));
}

INV_INLINE void sieve_list(inv_sieve *sieve, inv_walk *walk, inv_freqs *freqs)
{
    const inv_entry *entry = &walk->entry;
    for (uint32_t docid; (docid = *sieve->next) <= walk->last;) {
        if (docid >= walk->block_limit)
            inv_walk_enter(walk, docid);
        if (walk->bits) {
            sieve_bits(sieve, walk, freqs);
        } else if (INV_UNLIKELY(docid < walk->limit)) {
            sieve_values(sieve, walk);
        } else if (INV_UNLIKELY(entry->coder->codec.filter) && entry->block.universe &&
                   !sieve->first) {
            ask_codec(sieve, entry);
        } else if (!codec_sieves(sieve, entry)) {
            uint32_t want = inv_walk_seeks(walk) ? worth_decoding(&entry->block, sieve->next) : 0;
            if (inv_walk_decode(walk, docid, want) && !walk->bits)
                sieve_values(sieve, walk);
        }
    }
}

uint32_t *INV_LEVELED(inv_filter)(inv_walk *walk, const uint32_t *candidates, uint32_t *kept)
{
    inv_sieve sieve = {.next = candidates, .kept = kept};
    sieve_list(&sieve, walk, NULL);
    return sieve.kept;
}

__attribute__((nonnull)) size_t INV_LEVELED(inv_probe)(inv_walk *walk, inv_freqs *freqs,
                                                       const uint32_t *candidates, uint32_t *kept,
                                                       uint32_t *numbers, uint32_t *positions)
{
    inv_sieve sieve = {candidates, kept, candidates, numbers, positions};
    sieve_list(&sieve, walk, freqs);
    return (size_t)(sieve.kept - kept);
}
