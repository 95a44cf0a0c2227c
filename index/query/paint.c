/* Paints a list onto a window: bit-vectors word by word, runs as ranges, the rest docID by docID.
 */
#include "index/query/paint.h"

/* The bits of word `number` that lie in [from, to]. */
INV_INLINE uint64_t part_of_word(size_t number, uint32_t from, uint32_t to)
{
    return (number == from / 64 ? UINT64_MAX << from % 64 : UINT64_MAX) &
           (number == to / 64 ? UINT64_MAX >> (63 - to % 64) : UINT64_MAX);
}

/* Window bits [from, to] come from the block's bits from `bit` on. */
static void paint_bits(const inv_walk *walk, uint64_t bit, uint32_t from, uint32_t to,
                       uint64_t *window)
{
    size_t first = from / 64;
    size_t last = to / 64;
    if (walk->bit_mask == 0) {
        for (size_t i = first; i <= last; i++)
            window[i] |= part_of_word(i, from, to);
        return;
    }
    window[first] |= inv_peek_word(walk->bits, bit) << from % 64 & part_of_word(first, from, to);
    if (first == last)
        return;
    bit += 64 - from % 64;
    inv_or_words(window + first + 1, last - first - 1, walk->bits, bit);
    window[last] |=
        inv_peek_word(walk->bits, bit + 64 * (last - first - 1)) & part_of_word(last, from, to);
}

INV_INLINE void paint_docid(uint32_t bit, uint64_t *window)
{
    window[bit / 64] |= UINT64_C(1) << bit % 64;
}

/* Neighbours mostly share a word, and each would wait for the other's store, so this paints from
 * four places in turn. Returns the first of the up to three values that it leaves. */
INV_INLINE const uint32_t *paint_quarters(const uint32_t *at, const uint32_t *end, uint32_t first,
                                          uint64_t *window)
{
    size_t quarter = (size_t)(end - at) / 4;
    for (size_t i = 0; i < quarter; i++)
        for (size_t part = 0; part < 4; part++)
            paint_docid(at[part * quarter + i] - first, window);
    return at + 4 * quarter;
}

uint32_t INV_LEVELED(inv_paint)(inv_walk *walk, uint32_t first, uint32_t last, uint64_t *window)
{
    for (uint32_t next = first; next <= last; next = walk->limit) {
        if (next >= walk->limit && !inv_walk_reach(walk, next, 128))
            return INV_END;
        if (walk->bits) {
            paint_bits(walk, next - walk->entry.block.base, next - first,
                       INV_MIN(last, walk->limit - 1) - first, window);
            continue;
        }
        const uint32_t *at = *walk->at >= next ? walk->at : inv_find_value(walk->at, next);
        if (walk->limit - 1 <= last)
            at = paint_quarters(at, walk->values + walk->value_count, first, window);
        for (; *at <= last; at++)
            paint_docid(*at - first, window);
        if (*at != INV_END) {
            walk->at = at;
            return *at;
        }
    }
    return last + 1;
}
