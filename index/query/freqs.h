/* The position and the frequency of the posting that a walk stands on, worked out only when asked.
 * Like the walk, these move forward only. */
#ifndef INV_INDEX_QUERY_FREQS_H
#define INV_INDEX_QUERY_FREQS_H

#include "index/query/walk.h"

typedef struct inv_freqs {
    uint32_t ranked_docid, rank; /* the set bits before a docID of the walk's bit-vector */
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

/* The postings before `docid`, which the walk stands on. */
INV_INLINE uint32_t inv_freqs_position(inv_freqs *freqs, const inv_walk *walk, uint32_t docid)
{
    if (!walk->bits)
        return walk->entry.begin + walk->place.position - walk->value_count +
               (uint32_t)(walk->at - walk->values);
    uint32_t base = walk->entry.block.base;
    if (walk->bit_mask == 0)
        return walk->entry.begin + docid - base;
    if (freqs->ranked_docid < base) {
        freqs->ranked_docid = base;
        freqs->rank = 0;
    }
    freqs->rank += inv_count_bits(walk->bits, freqs->ranked_docid - base, docid - base);
    freqs->ranked_docid = docid;
    return walk->entry.begin + freqs->rank;
}

/* Makes `values` hold the frequency at a position that is not below `end`. */
void inv_freqs_load(inv_freqs *freqs, const inv_walk *walk, uint32_t position);

INV_INLINE uint32_t inv_freqs_at(inv_freqs *freqs, const inv_walk *walk, uint32_t position)
{
    if (INV_UNLIKELY(position >= freqs->end))
        inv_freqs_load(freqs, walk, position);
    return freqs->values[position - freqs->begin];
}

INV_INLINE uint32_t inv_freqs_current(inv_freqs *freqs, const inv_walk *walk, uint32_t docid)
{
    return inv_freqs_at(freqs, walk, inv_freqs_position(freqs, walk, docid));
}

#endif
