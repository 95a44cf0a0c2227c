/* Opens a query's lists and hands them to an algorithm. */
#include "base/error.h"
#include "index/query/algorithms.h"

#include <stdlib.h>

INV_LEVEL_TABLE(const inv_algorithms, inv_algorithms);

struct inv_searcher {
    inv_query query;
    inv_algorithms algorithms;
    inv_walk walks[INV_MAX_QUERY_TERMS];
    inv_freqs freqs[INV_MAX_QUERY_TERMS];
    _Alignas(64) uint32_t values[]; /* of all walks, and then of all frequencies */
};

inv_status inv_searcher_create(const inv_index *index, inv_searcher **searcher, inv_error *error)
{
    size_t room = inv_walk_room(index);
    size_t bytes = sizeof(inv_searcher) + room * 2 * INV_MAX_QUERY_TERMS * sizeof(uint32_t);
    inv_searcher *made = *searcher = aligned_alloc(_Alignof(inv_searcher), bytes);
    if (!made)
        return INV_FAIL_MEMORY(error);
    memset(&made->query, 0, offsetof(inv_query, spare));
    made->query.index = index;
    made->query.freqs = made->freqs;
    made->algorithms = *inv_algorithms_at[index->info.isa];
    for (size_t i = 0; i < INV_MAX_QUERY_TERMS; i++) {
        made->walks[i] = (inv_walk){.index = index, .values = made->values + i * room};
        made->freqs[i] = (inv_freqs){.values = made->values + (INV_MAX_QUERY_TERMS + i) * room};
    }
    return INV_OK;
}

void inv_searcher_destroy(inv_searcher *searcher)
{
    free(searcher);
}

/* Returns the number of lists that are not empty. */
static size_t open_lists(inv_searcher *searcher, const uint32_t *terms, size_t count)
{
    /* All are found before any is read, so that their cache misses overlap. */
    for (size_t i = 0; i < count; i++) {
        searcher->walks[i].docs.payload = inv_list_start(searcher->query.index, terms[i]);
        __builtin_prefetch(searcher->walks[i].docs.payload);
    }
    size_t opened = 0;
    for (inv_walk *walk = searcher->walks; walk < searcher->walks + count; walk++) {
        inv_walk_start(walk, walk->docs.payload);
        if (walk->docs.length == 0)
            continue;
        size_t at = opened++;
        for (; at > 0 && searcher->query.order[at - 1]->docs.length > walk->docs.length; at--)
            searcher->query.order[at] = searcher->query.order[at - 1];
        searcher->query.order[at] = walk;
    }
    return opened;
}

INV_INLINE size_t intersect(inv_searcher *searcher, inv_algorithm *const *by_mode,
                            const uint32_t *terms, size_t count, inv_mode mode, uint32_t *docids)
{
    if (count == 0 || count > INV_MAX_QUERY_TERMS || open_lists(searcher, terms, count) < count)
        return 0;
    return by_mode[mode != INV_MODE_DAAT](&searcher->query, count, docids);
}

size_t inv_and(inv_searcher *searcher, const uint32_t *terms, size_t count, inv_mode mode,
               uint32_t *docids)
{
    return intersect(searcher, searcher->algorithms.intersect, terms, count, mode, docids);
}

size_t inv_and_freqs(inv_searcher *searcher, const uint32_t *terms, size_t count, inv_mode mode,
                     uint32_t *docids, uint64_t *freq_sum)
{
    searcher->query.freq_sum = 0;
    size_t matches =
        intersect(searcher, searcher->algorithms.intersect_freqs, terms, count, mode, docids);
    *freq_sum = searcher->query.freq_sum;
    return matches;
}

size_t inv_or(inv_searcher *searcher, const uint32_t *terms, size_t count, inv_mode mode,
              uint32_t *docids)
{
    if (count > INV_MAX_QUERY_TERMS)
        return 0;
    count = open_lists(searcher, terms, count);
    return searcher->algorithms.unite[mode != INV_MODE_DAAT](&searcher->query, count, docids);
}
