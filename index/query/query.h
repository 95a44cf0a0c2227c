/* The working memory of a query, and what an algorithm does with it. */
#ifndef INV_INDEX_QUERY_QUERY_H
#define INV_INDEX_QUERY_QUERY_H

#include "index/query/freqs.h"
#include "index/query/window.h"

enum {
    INV_BATCH = 2048, /* candidates, at least, that go through the lists together */
    INV_NOTES = 128 * INV_MAX_QUERY_TERMS
};

typedef struct inv_query {
    /* Both are all zero between uses. */
    _Alignas(64) uint64_t window[INV_WINDOW_WORDS + 8];
    uint64_t twin[INV_WINDOW_WORDS + 8];

    const inv_index *index;
    inv_walk *order[INV_MAX_QUERY_TERMS]; /* the lists, shortest first, none of them empty */
    uint32_t docids[INV_MAX_QUERY_TERMS]; /* where each list stands, for OR */
    inv_freqs *freqs;                     /* one for each place in `order` */
    uint64_t freq_sum;                    /* set by an algorithm that reads frequencies */

    uint32_t spare[INV_WINDOW_BITS + INV_SLACK]; /* candidates */
    uint32_t notes[INV_NOTES];
} inv_query;

/* Writes the matches of the first `count` lists, and returns their number. */
typedef size_t inv_algorithm(inv_query *query, size_t count, uint32_t *out);

#endif
