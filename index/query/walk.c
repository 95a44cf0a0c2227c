/* The slow path of NextGEQ, once for each vector level. */
#include "index/query/walk.h"

/* A jump over fewer values than this, at the block's mean gap, is taken as a sign of more such. */
enum { SHORT_JUMP = 12, STRETCH = 64 };

INV_INLINE uint32_t leap(inv_walk *walk, uint32_t target, inv_value_finder *find)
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
    return inv_walk_find(walk, target, find);
}

uint32_t inv_walk_leap(inv_walk *walk, uint32_t target)
{
    return leap(walk, target, inv_find_value);
}

INV_V128 uint32_t inv_walk_leap128(inv_walk *walk, uint32_t target)
{
    return leap(walk, target, inv_find_value128);
}

#if INV_HAVE_AVX2
INV_AVX2 uint32_t inv_walk_leap256(inv_walk *walk, uint32_t target)
{
    return leap(walk, target, inv_find_value256);
}
#endif
