/* Opens a query's lists and hands them to an algorithm. */
#include "index/query/searcher.h"

#include "base/error.h"

#include <stdlib.h>

inv_status inv_searcher_create(const inv_index *index, inv_searcher **searcher, inv_error *error)
{
    inv_searcher *made = aligned_alloc(_Alignof(inv_searcher), sizeof *made);
    size_t room = inv_walk_room(index);
    inv_walk *walks = calloc(INV_MAX_QUERY_TERMS, sizeof *walks);
    uint32_t *values = aligned_alloc(64, INV_MAX_QUERY_TERMS * room * sizeof *values);
    *searcher = NULL;
    if (!made || !walks || !values) {
        free(made);
        free(walks);
        free(values);
        return INV_FAIL_MEMORY(error);
    }
    *made = (inv_searcher){.index = index,
                           .kernels = inv_query_kernels_at(index->info.isa),
                           .walks = walks,
                           .values = values};
    for (size_t i = 0; i < INV_MAX_QUERY_TERMS; i++)
        walks[i] =
            (inv_walk){.index = index, .kernels = &made->kernels, .values = values + i * room};
    inv_searcher_choose_daat(made);
    *searcher = made;
    return INV_OK;
}

void inv_searcher_destroy(inv_searcher *searcher)
{
    if (!searcher)
        return;
    free(searcher->walks);
    free(searcher->values);
    free(searcher);
}

/* Returns the number of lists that are not empty. */
static size_t open_lists(inv_searcher *searcher, const uint32_t *terms, size_t count)
{
    /* All are found before any is read, so that their cache misses overlap. */
    for (size_t i = 0; i < count; i++) {
        searcher->walks[i].docs.payload = inv_list_start(searcher->index, terms[i]);
        __builtin_prefetch(searcher->walks[i].docs.payload);
    }
    size_t opened = 0;
    for (inv_walk *walk = searcher->walks; walk < searcher->walks + count; walk++) {
        inv_walk_start(walk, walk->docs.payload);
        if (walk->docs.length == 0)
            continue;
        size_t at = opened++;
        for (; at > 0 && searcher->order[at - 1]->docs.length > walk->docs.length; at--)
            searcher->order[at] = searcher->order[at - 1];
        searcher->order[at] = walk;
    }
    return opened;
}

size_t inv_and(inv_searcher *searcher, const uint32_t *terms, size_t count, inv_mode mode,
               uint32_t *docids)
{
    if (count == 0 || count > INV_MAX_QUERY_TERMS || open_lists(searcher, terms, count) < count)
        return 0;
    if (mode == INV_MODE_DAAT)
        return searcher->and_daat(searcher, count, docids);
    return (count == 1 ? inv_list_block : inv_and_block)(searcher, count, docids);
}

size_t inv_or(inv_searcher *searcher, const uint32_t *terms, size_t count, inv_mode mode,
              uint32_t *docids)
{
    if (count > INV_MAX_QUERY_TERMS)
        return 0;
    count = open_lists(searcher, terms, count);
    if (mode == INV_MODE_DAAT)
        return searcher->or_daat(searcher, count, docids);
    return (count == 1 ? inv_list_block : inv_or_block)(searcher, count, docids);
}
