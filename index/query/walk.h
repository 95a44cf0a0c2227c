/* A walk over the docIDs of one list: the heart of cursors and of both query modes.
 *
 * A walk only moves forward. It stands in one block of its list, and has a **stretch** of that
 * block at hand: the docIDs below `limit`, which it can search without asking a codec. A stretch is
 * one of four things, by what the block is:
 *
 *   the block                               the stretch                          `bits`
 *   a run: every docID of its range         all of it, and the runs that follow  one set bit
 *   a bit-vector                            all of it, read where it lies        its data
 *   of a codec with `seek` (Elias-Fano)     1 to 128 docIDs, in `values`         NULL
 *   of any other codec                      all its docIDs, in `values`          NULL
 *
 * A run is searched as a bit-vector is, with no branch to tell them apart: its `bit_mask` of 0
 * sends every docID to the same set bit.
 *
 * NextGEQ then has three cases, from the cheapest:
 *
 *   target < limit         inv_walk_find searches the stretch. This is inlined, and calls nothing.
 *   target < block_limit   inv_walk_decode fetches a later stretch of the same block first.
 *   otherwise              inv_walk_enter finds the block in the skip table before that.
 *
 * For example, a VByte list has the blocks [3 ... 410] and [415 ... 980]. NextGEQ(7) enters the
 * first and decodes it, and both limits become 411. NextGEQ(400) only searches. NextGEQ(412) enters
 * the second, decodes it and finds 415.
 *
 * One irregularity: a short list of one block may not store its last docID. Its `universe` is then
 * 0, and `last` and `block_limit` are the collection's until the block is decoded. */
#ifndef INV_INDEX_QUERY_WALK_H
#define INV_INDEX_QUERY_WALK_H

#include "codecs/kernels/set_bits.h"
#include "index/query/search.h"

typedef struct inv_walk {
    /* The stretch. */
    uint32_t limit;      /* one past its last docID; 0 before the first */
    uint32_t bit_mask;   /* all ones for a bit-vector, and 0 for a run */
    const uint8_t *bits; /* NULL if it is in `values` */
    const uint32_t *at;  /* the current one of the values */
    uint32_t *values;    /* room for a block and INV_SLACK more */
    uint32_t value_count;

    /* The block, and the list. */
    uint32_t next_block;
    uint32_t block_limit; /* one past the entry's upper; 0 before the first block */
    uint32_t last;        /* no docID of the list is above it */
    inv_place place;      /* past the decoded values */
    size_t decoded_size;  /* of the last block that was decoded whole, or 0 */
    inv_entry entry;
    inv_blocks docs;
    const inv_index *index;
} inv_walk;

/* The values of room that a walk needs. */
INV_INLINE size_t inv_walk_room(const inv_index *index)
{
    return (INV_MAX((size_t)index->shape.skip_interval, 128) + INV_SLACK + 15) / 16 * 16;
}

/* Puts the walk before the list that starts at `start`. */
INV_INLINE void inv_walk_start(inv_walk *walk, const uint8_t *start)
{
    inv_blocks_open(&walk->docs, walk->index, start);
    walk->decoded_size = walk->limit = walk->block_limit = walk->next_block = 0;
    __builtin_prefetch(walk->docs.records);
    __builtin_prefetch(walk->docs.payload);
    if (walk->docs.count > 0)
        walk->last = inv_blocks_upper(&walk->docs, walk->index, walk->docs.count - 1);
}

/* Makes the entry, which is a run, the stretch at hand, joined with the runs that continue it. */
void INV_LEVELED(inv_walk_take_run)(inv_walk *walk);

/* Moves to a block from `next_block` on, and decodes nothing. */
INV_INLINE void inv_walk_enter_block(inv_walk *walk, uint32_t number)
{
    const inv_index *index = walk->index;
    inv_blocks_entry(&walk->docs, index, INV_STREAM_DOCS, number, &walk->entry);
    walk->next_block = number + 1;
    if (inv_entry_is_run(&walk->entry)) {
        INV_LEVELED(inv_walk_take_run)(walk);
        return;
    }
    for (size_t line = 1; line <= 4; line++)
        __builtin_prefetch(walk->entry.block.data + 64 * line);
    walk->block_limit = walk->entry.upper + 1;
    walk->place = (inv_place){0};
    walk->bits = NULL;
    if (inv_entry_is_bit_vector(&walk->entry)) {
        walk->bits = walk->entry.block.data;
        walk->bit_mask = UINT32_MAX;
        walk->limit = walk->block_limit;
    }
}

/* Moves to the block where `target` >= block_limit belongs. The list must not be empty. False if it
 * ends before. */
INV_INLINE bool inv_walk_enter(inv_walk *walk, uint32_t target)
{
    if (target > walk->last)
        return false;
    inv_walk_enter_block(walk, inv_find_block(&walk->docs, walk->index, walk->next_block, target));
    return true;
}

/* Whether the block is read in short stretches, not decoded whole. */
INV_INLINE bool inv_walk_seeks(const inv_walk *walk)
{
    return walk->entry.coder->codec.seek && walk->entry.block.universe;
}

/* If the block's docIDs past the decoded ones are a run, takes that and returns true. So a codec
 * whose blocks are too long for a skip entry to show their runs gets the shortcut too. */
INV_INLINE bool inv_walk_take_rest(inv_walk *walk)
{
    inv_entry *entry = &walk->entry;
    uint32_t left = entry->block.count - walk->place.position;
    if (INV_LIKELY(walk->block_limit - walk->limit != left) || !walk->place.position || !left)
        return false;
    entry->begin += walk->place.position;
    entry->block.base = walk->limit;
    INV_LEVELED(inv_walk_take_run)(walk);
    return true;
}

/* Decodes the block or, if it has random access, up to `want` <= 128 values from `target` on. False
 * if the list ends before the target. */
INV_INLINE bool inv_walk_decode(inv_walk *walk, uint32_t target, uint32_t want)
{
    const inv_entry *entry = &walk->entry;
    uint32_t count = entry->block.count;
    if (inv_walk_seeks(walk)) {
        if (inv_walk_take_rest(walk))
            return true;
        count = entry->coder->codec.seek(&entry->block, &walk->place, target, walk->values, want);
    } else {
        walk->decoded_size = inv_entry_docids(entry, walk->index, walk->values);
        walk->place.position = count;
    }
    uint32_t last = walk->values[count - 1];
    inv_pad(walk->values + count);
    walk->at = walk->values;
    walk->value_count = count;
    walk->limit = last + 1;
    if (INV_UNLIKELY(entry->block.universe == 0)) {
        walk->last = last;
        walk->block_limit = last + 1;
    }
    return target <= last;
}

/* Brings a stretch with a docID >= target >= limit to hand, as inv_walk_decode does. */
INV_INLINE bool inv_walk_reach(inv_walk *walk, uint32_t target, uint32_t want)
{
    if (target >= walk->block_limit && !inv_walk_enter(walk, target))
        return false;
    return walk->bits || inv_walk_decode(walk, target, want);
}

/* The first docID >= target, for a target below `limit` and not below any earlier one. */
INV_INLINE uint32_t inv_walk_find(inv_walk *walk, uint32_t target)
{
    if (walk->bits) {
        uint32_t bit = (target - walk->entry.block.base) & walk->bit_mask;
        return target + (uint32_t)(inv_next_bit(walk->bits, bit) - bit);
    }
    /* Where lists are alike the next value is the answer, and a branch need not wait for a vector.
     */
    const uint32_t *at = walk->at;
    walk->at = at = at[1] >= target ? at + (at[0] < target) : inv_find_value(at + 2, target);
    return *at;
}

/* NextGEQ for a target past the stretch at hand. INV_END past the list's end. */
uint32_t INV_LEVELED(inv_walk_leap)(inv_walk *walk, uint32_t target);

INV_INLINE uint32_t inv_walk_next_geq(inv_walk *walk, uint32_t target)
{
    return INV_LIKELY(target < walk->limit) ? inv_walk_find(walk, target)
                                            : INV_LEVELED(inv_walk_leap)(walk, target);
}

/* The docID after the current one, `docid`. */
INV_INLINE uint32_t inv_walk_next(inv_walk *walk, uint32_t docid)
{
    if (INV_UNLIKELY(docid + 1 >= walk->limit))
        return INV_LEVELED(inv_walk_leap)(walk, docid + 1);
    return walk->bits ? inv_walk_find(walk, docid + 1) : *++walk->at;
}

#endif
