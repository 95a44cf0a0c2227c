/* Makes a walk and its frequencies the cursor of the algorithms. */
#include "index/rank/on_index.h"

#include "index/query/filter.h"
#include "index/rank/algorithms/algorithms.h"

INV_INLINE void cursor_rewind(void *cursor)
{
    inv_rank_cursor *self = cursor;
    if (self->walk.next_block > 0)
        inv_walk_start(&self->walk, self->start);
    inv_freqs_start(&self->freqs);
}

INV_INLINE uint32_t cursor_next(void *cursor, uint32_t docid)
{
    return inv_walk_next(&((inv_rank_cursor *)cursor)->walk, docid);
}

INV_INLINE uint32_t cursor_next_geq(void *cursor, uint32_t target)
{
    return inv_walk_next_geq(&((inv_rank_cursor *)cursor)->walk, target);
}

INV_INLINE uint32_t cursor_position(void *cursor, uint32_t docid)
{
    inv_rank_cursor *self = cursor;
    return inv_freqs_position(&self->freqs, &self->walk, docid);
}

INV_INLINE uint32_t cursor_freq(void *cursor, uint32_t docid)
{
    inv_rank_cursor *self = cursor;
    return inv_freqs_current(&self->freqs, &self->walk, docid);
}

/* Writes the docIDs of the stretch at hand from `docid` up to `last`, and returns their end. */
INV_INLINE uint32_t *take_stretch(inv_walk *walk, uint32_t docid, uint32_t last, uint32_t *out)
{
    if (!walk->bits) {
        const uint32_t *at = walk->at;
        size_t count = (size_t)(inv_find_value(at, last + 1) - at);
        for (size_t i = 0; i < count; i += INV_PADDING)
            memcpy(out + i, at + i, INV_PADDING * sizeof *at);
        walk->at += count - 1;
        return out + count;
    }
    if (!walk->bit_mask) {
        inv_fill_run(out, last - docid + 1, docid, 1);
        return out + (last - docid + 1);
    }
    for (uint64_t first = docid; first <= last; first += 32) {
        uint64_t word = inv_get_bits(walk->bits, first - walk->entry.block.base,
                                     (unsigned)INV_MIN(last - first + 1, 32));
        out = inv_list_bits((const uint8_t *)&word, 4, (uint32_t)first, out);
    }
    return out;
}

INV_INLINE size_t cursor_take(void *cursor, uint32_t *docid, uint32_t last, uint32_t *out)
{
    inv_walk *walk = &((inv_rank_cursor *)cursor)->walk;
    uint32_t *end = out;
    do {
        end = take_stretch(walk, *docid, INV_MIN(last, walk->limit - 1), end);
        *docid = inv_walk_next(walk, end[-1]);
    } while (*docid <= last);
    return (size_t)(end - out);
}

INV_INLINE size_t cursor_probe(void *cursor, const uint32_t *candidates, uint32_t *kept,
                               uint32_t *numbers, uint32_t *positions)
{
    inv_rank_cursor *self = cursor;
    return INV_LEVELED(inv_probe)(&self->walk, &self->freqs, candidates, kept, numbers, positions);
}

INV_INLINE void cursor_fetch(void *cursor, uint32_t *positions, size_t count)
{
    inv_rank_cursor *self = cursor;
    inv_freqs_fetch(&self->freqs, &self->walk, positions, count);
}

inv_rank_algorithms INV_LEVELED(inv_rank_on_index);

size_t INV_LEVELED(inv_rank_on_index)(inv_rank_query *query, inv_rank_cursor *cursors,
                                      inv_ranking ranking)
{
    /* All are found before any is read, so that their cache misses overlap. */
    for (size_t i = 0; i < query->count; i++) {
        cursors[i].start = inv_list_start(cursors[i].walk.index, query->terms[i].id);
        __builtin_prefetch(cursors[i].start);
    }
    for (size_t i = 0; i < query->count; i++) {
        inv_walk_start(&cursors[i].walk, cursors[i].start);
        inv_freqs_start(&cursors[i].freqs);
        query->terms[i].cursor = &cursors[i];
        query->terms[i].length = cursors[i].walk.docs.length;
    }
    return rank_with(query, ranking);
}
