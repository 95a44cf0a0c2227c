/* OR, a document at a time: the least of the lists' current docIDs is the next match, and each list
 * that stands on it moves on. Nothing predicts which those are, so it is done with no branch. For
 * that, every list is read as pieces of docIDs, whatever its blocks hold. */
#include "index/query/daat.h"
#include "index/query/reader.h"

enum { PIECE = 128 };

/* Writes the matches below `limit`, which every list's piece reaches. */
INV_INLINE uint32_t *merge(const uint32_t **restrict heads, size_t count, uint32_t limit,
                           uint32_t *restrict out)
{
    for (;;) {
        uint32_t least = *heads[0];
        for (size_t i = 1; i < count; i++)
            least = INV_MIN(least, *heads[i]);
        if (least >= limit)
            return out;
        *out++ = least;
        for (size_t i = 0; i < count; i++)
            heads[i] += *heads[i] == least;
    }
}

/* A constant count keeps the lists in registers. */
static uint32_t *merge_any(const uint32_t **heads, size_t count, uint32_t limit, uint32_t *out)
{
    switch (count) {
    case 1:
        while (**heads < limit)
            *out++ = *(*heads)++;
        return out;
    case 2:
        return merge(heads, 2, limit, out);
    case 3:
        return merge(heads, 3, limit, out);
    case 4:
        return merge(heads, 4, limit, out);
    case 5:
        return merge(heads, 5, limit, out);
    case 6:
        return merge(heads, 6, limit, out);
    default:
        return merge(heads, count, limit, out);
    }
}

/* False at the list's end. */
static bool read_piece(inv_walk *walk)
{
    uint32_t *end = inv_read(walk, PIECE, walk->values);
    *end = INV_END;
    walk->at = walk->values;
    walk->limit = end > walk->values ? end[-1] + 1 : INV_END;
    return end > walk->values;
}

size_t INV_LEVELED(inv_or_daat)(inv_query *query, size_t count, uint32_t *out)
{
    inv_walk **lists = query->order;
    inv_walk *movers[INV_MAX_QUERY_TERMS];
    const uint32_t *heads[INV_MAX_QUERY_TERMS];
    uint32_t *at = out;
    for (uint32_t limit = 0; count > 0;) {
        uint32_t reached = limit;
        limit = INV_END;
        for (size_t i = count; i-- > 0;) {
            if (lists[i]->limit > reached || read_piece(lists[i]))
                limit = INV_MIN(limit, lists[i]->limit);
            else
                lists[i] = lists[--count];
        }
        /* Only the lists with a docID below the limit take part. */
        size_t active = 0;
        for (size_t i = 0; i < count; i++) {
            inv_walk *list = lists[i];
            movers[active] = list;
            heads[active] = list->at;
            active += *list->at < limit;
        }
        at = active ? merge_any(heads, active, limit, at) : at;
        for (size_t i = 0; i < active; i++)
            movers[i]->at = heads[i];
    }
    return (size_t)(at - out);
}
