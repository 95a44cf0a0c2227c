/* The ranking algorithms over the lists of an index. */
#ifndef INV_INDEX_RANK_ON_INDEX_H
#define INV_INDEX_RANK_ON_INDEX_H

#include "index/query/freqs.h"
#include "index/rank/query.h"

typedef struct inv_rank_cursor {
    inv_walk walk;
    inv_freqs freqs;
    const uint8_t *start; /* of the list */
} inv_rank_cursor;

/* Answers a query that has begun, with a cursor for each term, and returns the number of hits. */
typedef size_t inv_rank_algorithms(inv_rank_query *query, inv_rank_cursor *cursors,
                                   inv_ranking ranking);

#endif
