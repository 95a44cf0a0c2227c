/* Document at a time, the paper's protocol: the same moves for every method, whatever its blocks
 * hold. */
#include "index/query/searcher.h"

/* The shortest list proposes a docID. The first list that lacks it names the next one worth
 * proposing. */
INV_INLINE size_t intersect(inv_searcher *searcher, size_t count, uint32_t *restrict out,
                            inv_value_finder *find, inv_leaper *leap)
{
    inv_walk *const *end = searcher->order + count;
    inv_walk *lead = searcher->order[0];
    uint32_t *at = out;
    uint32_t candidate = leap(lead, 0);
    while (candidate != INV_END) {
        uint32_t found = candidate;
        for (inv_walk *const *other = searcher->order + 1; other < end && found == candidate;
             other++)
            found = inv_walk_next_geq(*other, candidate, find, leap);
        if (found == candidate) {
            *at++ = candidate;
            candidate = inv_walk_next(lead, candidate, leap);
        } else {
            candidate = inv_walk_next_geq(lead, found, find, leap);
        }
    }
    return (size_t)(at - out);
}

INV_INLINE size_t unite(inv_searcher *searcher, size_t count, uint32_t *restrict out,
                        inv_leaper *leap)
{
    uint32_t *docids = searcher->docids;
    uint32_t least = INV_END;
    for (size_t i = 0; i < count; i++) {
        docids[i] = leap(searcher->order[i], 0);
        least = INV_MIN(least, docids[i]);
    }
    uint32_t *at = out;
    while (least != INV_END) {
        uint32_t current = *at++ = least;
        least = INV_END;
        for (size_t i = 0; i < count; i++) {
            if (docids[i] == current)
                docids[i] = inv_walk_next(searcher->order[i], current, leap);
            least = INV_MIN(least, docids[i]);
        }
    }
    return (size_t)(at - out);
}

static size_t and_daat(inv_searcher *searcher, size_t count, uint32_t *out)
{
    return intersect(searcher, count, out, inv_find_value, inv_walk_leap);
}

static size_t or_daat(inv_searcher *searcher, size_t count, uint32_t *out)
{
    return unite(searcher, count, out, inv_walk_leap);
}

INV_V128 static size_t and_daat128(inv_searcher *searcher, size_t count, uint32_t *out)
{
    return intersect(searcher, count, out, inv_find_value128, inv_walk_leap128);
}

INV_V128 static size_t or_daat128(inv_searcher *searcher, size_t count, uint32_t *out)
{
    return unite(searcher, count, out, inv_walk_leap128);
}

#if INV_HAVE_AVX2
INV_AVX2 static size_t and_daat256(inv_searcher *searcher, size_t count, uint32_t *out)
{
    return intersect(searcher, count, out, inv_find_value256, inv_walk_leap256);
}

INV_AVX2 static size_t or_daat256(inv_searcher *searcher, size_t count, uint32_t *out)
{
    return unite(searcher, count, out, inv_walk_leap256);
}
#endif

void inv_searcher_choose_daat(inv_searcher *searcher)
{
    inv_isa isa = searcher->index->info.isa;
    searcher->and_daat = INV_AT_LEVEL(isa, and_daat, and_daat128, and_daat256);
    searcher->or_daat = INV_AT_LEVEL(isa, or_daat, or_daat128, or_daat256);
}
