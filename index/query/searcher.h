/* The working memory of queries, and the algorithms that use it. Each gets the query's lists in
 * `order`, shortest first, none of them empty. */
#ifndef INV_INDEX_QUERY_SEARCHER_H
#define INV_INDEX_QUERY_SEARCHER_H

#include "index/query/walk.h"

/* A window and its twin fit the first-level cache beside the lists' data. */
enum { INV_WINDOW_WORDS = 1024, INV_WINDOW_BITS = 64 * INV_WINDOW_WORDS };

typedef size_t inv_algorithm(inv_searcher *searcher, size_t count, uint32_t *out);

struct inv_searcher {
    /* Both are all zero between uses. */
    _Alignas(64) uint64_t window[INV_WINDOW_WORDS + 8];
    uint64_t twin[INV_WINDOW_WORDS + 8];

    const inv_index *index;
    inv_query_kernels kernels;
    inv_algorithm *and_daat, *or_daat;
    inv_walk *order[INV_MAX_QUERY_TERMS];
    uint32_t docids[INV_MAX_QUERY_TERMS]; /* where each list stands, for OR */
    inv_walk *walks;
    uint32_t *values; /* of all walks */
};

void inv_searcher_choose_daat(inv_searcher *searcher);
inv_algorithm inv_and_block, inv_or_block;
/* For a query of one list. */
inv_algorithm inv_list_block;

/* Sets the bit of each of the list's docIDs in [first, last], counted from `first`. Returns a
 * docID above `last` that the list's next one is not below; INV_END if the list has ended. */
uint32_t inv_paint(inv_walk *walk, uint32_t first, uint32_t last, uint64_t *window);

#endif
