/* The position and the frequency of the posting that a walk stands on, worked out only when asked.
 * Like the walk, these move forward only. */
#ifndef INV_INDEX_QUERY_FREQS_H
#define INV_INDEX_QUERY_FREQS_H

#include "index/query/walk.h"

typedef struct inv_freqs {
    uint32_t ranked_docid, rank; /* the set bits before a word of the walk's bit-vector */
    uint32_t begin, end;         /* the positions that `values` holds */
    uint32_t *values;            /* as much room as a walk has */

    inv_blocks blocks; /* opened if its count is not 0 */
    inv_entry entry;
    inv_place place;
    uint32_t next_block;
} inv_freqs;

/* Call whenever the walk starts a list. */
INV_INLINE void inv_freqs_start(inv_freqs *freqs)
{
    freqs->ranked_docid = freqs->rank = freqs->end = freqs->blocks.count = 0;
}

/* Turns ascending docIDs of the bit-vector or the run at hand into their positions. */
INV_INLINE void inv_freqs_rank(inv_freqs *freqs, const inv_walk *walk, uint32_t *docids,
                               size_t count)
{
    uint32_t base = walk->entry.block.base;
    uint32_t begin = walk->entry.begin;
    if (walk->bit_mask == 0) {
        for (size_t i = 0; i < count; i++)
            docids[i] += begin - base;
        return;
    }
    const uint8_t *bits = walk->bits;
    bool is_new = freqs->ranked_docid < base;
    uint32_t from = is_new ? 0 : freqs->ranked_docid - base;
    uint32_t rank = is_new ? 0 : freqs->rank;
    for (size_t i = 0; i < count; i++) {
        uint32_t bit = docids[i] - base;
        for (; bit - from >= 64; from += 64)
            rank += inv_popcount(inv_load64(bits + from / 8));
        docids[i] =
            begin + rank + inv_popcount(inv_load64(bits + from / 8) & inv_low_mask(bit - from));
    }
    freqs->ranked_docid = base + from;
    freqs->rank = rank;
}

/* The postings before `docid`, which the walk stands on. */
INV_INLINE uint32_t inv_freqs_position(inv_freqs *freqs, const inv_walk *walk, uint32_t docid)
{
    if (!walk->bits)
        return walk->entry.begin + walk->place.position - walk->value_count +
               (uint32_t)(walk->at - walk->values);
    inv_freqs_rank(freqs, walk, &docid, 1);
    return docid;
}

/* Makes `values` hold the frequency at a position that is not below `end`. */
void inv_freqs_load(inv_freqs *freqs, const inv_walk *walk, uint32_t position);

INV_INLINE uint32_t inv_freqs_at(inv_freqs *freqs, const inv_walk *walk, uint32_t position)
{
    if (INV_UNLIKELY(position >= freqs->end))
        inv_freqs_load(freqs, walk, position);
    return freqs->values[position - freqs->begin];
}

/* Turns ascending positions into their frequencies. */
INV_INLINE void inv_freqs_fetch(inv_freqs *freqs, const inv_walk *walk, uint32_t *positions,
                                size_t count)
{
    for (size_t i = 0; i < count;) {
        if (positions[i] >= freqs->end)
            inv_freqs_load(freqs, walk, positions[i]);
        const uint32_t *values = freqs->values;
        for (uint32_t begin = freqs->begin, end = freqs->end; i < count && positions[i] < end; i++)
            positions[i] = values[positions[i] - begin];
    }
}

INV_INLINE uint32_t inv_freqs_current(inv_freqs *freqs, const inv_walk *walk, uint32_t docid)
{
    return inv_freqs_at(freqs, walk, inv_freqs_position(freqs, walk, docid));
}

#endif
