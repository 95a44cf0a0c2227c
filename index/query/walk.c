/* The slow paths of a walk: joining runs, and NextGEQ past the stretch at hand. */
#include "index/query/walk.h"

/* A jump over fewer values than this, at the block's mean gap, is taken as a sign of more such. */
enum { SHORT_JUMP = 12, STRETCH = 64 };

static bool run_reaches(const inv_walk *walk, uint64_t number)
{
    return number < walk->docs.count &&
           inv_blocks_upper(&walk->docs, walk->index, number) + 1 - walk->entry.block.base ==
               inv_blocks_end(&walk->docs, walk->index, number) - walk->entry.begin;
}

/* A codec of short blocks cuts a run into many, so its end is found by doubling and halving. */
void INV_LEVELED(inv_walk_take_run)(inv_walk *walk)
{
    uint32_t last = walk->next_block - 1;
    uint64_t step = 1;
    for (; run_reaches(walk, last + step); step *= 2)
        last += (uint32_t)step;
    while (step /= 2)
        last += run_reaches(walk, last + step) ? (uint32_t)step : 0;
    inv_entry *entry = &walk->entry;
    entry->upper = inv_blocks_upper(&walk->docs, walk->index, last);
    entry->block.universe = entry->block.count = entry->upper + 1 - entry->block.base;
    walk->place.position = 0;
    walk->next_block = last + 1;
    walk->limit = walk->block_limit = entry->upper + 1;
    walk->bits = (const uint8_t *)"\1\0\0\0\0\0\0";
    walk->bit_mask = 0;
}

uint32_t INV_LEVELED(inv_walk_leap)(inv_walk *walk, uint32_t target)
{
    uint32_t from = walk->limit;
    if (target >= walk->block_limit && !inv_walk_enter(walk, target))
        return INV_END;
    if (!walk->bits) {
        const inv_block *block = &walk->entry.block;
        bool is_short = (uint64_t)(target - from) * block->count < SHORT_JUMP * block->universe;
        if (!inv_walk_decode(walk, target, is_short ? STRETCH : 1))
            return INV_END;
    }
    return inv_walk_find(walk, target);
}
