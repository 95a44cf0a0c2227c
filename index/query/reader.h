/* Reads a list from start to end, a piece at a time, whatever its blocks hold. A walk that is read
 * this way is not searched too; its `place` counts the docIDs that its block has given. */
#ifndef INV_INDEX_QUERY_READER_H
#define INV_INDEX_QUERY_READER_H

#include "index/query/walk.h"

/* False at the list's end. */
INV_INLINE bool inv_read_next_block(inv_walk *walk)
{
    if (walk->next_block == walk->docs.count)
        return false;
    inv_walk_enter_block(walk, walk->next_block);
    return true;
}

INV_INLINE bool inv_read_has_rest(const inv_walk *walk)
{
    return walk->place.position < walk->entry.block.count;
}

/* Writes some of the rest of the block, and returns the end: all of it, if the codec gives no less;
 * otherwise about `want` docIDs. `out` needs room for the larger of those and INV_SLACK more. */
INV_INLINE uint32_t *inv_read_piece(inv_walk *walk, uint32_t want, uint32_t *out)
{
    const inv_block *block = &walk->entry.block;
    inv_place *place = &walk->place;
    uint32_t left = block->count - place->position;
    uint32_t count = INV_MIN(left, want);
    if (inv_entry_is_run(&walk->entry)) {
        inv_fill_run(out, count, block->base + place->position, 1);
    } else if (INV_LIKELY(block->count <= want && left == block->count) ||
               !(walk->bits || inv_walk_seeks(walk))) {
        walk->decoded_size = inv_entry_docids(&walk->entry, walk->index, out);
        count = left;
    } else if (walk->bits) {
        size_t found = inv_list_bytes(walk->bits, place->own, block->size, count, block->base, out);
        count = (uint32_t)INV_MIN(found, left);
    } else {
        return out + walk->entry.coder->codec.seek(block, place, 0, out, count);
    }
    place->position += count;
    return out + count;
}

/* inv_read_piece, from the next block if need be. At the list's end it writes nothing. */
INV_INLINE uint32_t *inv_read(inv_walk *walk, uint32_t want, uint32_t *out)
{
    bool has_more = (walk->next_block > 0 && inv_read_has_rest(walk)) || inv_read_next_block(walk);
    return has_more ? inv_read_piece(walk, want, out) : out;
}

#endif
