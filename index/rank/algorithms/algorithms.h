/* All the ranking algorithms, for a source that defines the functions of cursor.h. */
#ifndef INV_INDEX_RANK_ALGORITHMS_ALGORITHMS_H
#define INV_INDEX_RANK_ALGORITHMS_ALGORITHMS_H

#include "index/rank/algorithms/and.h"
#include "index/rank/algorithms/block.h"
#include "index/rank/algorithms/bmw.h"
#include "index/rank/algorithms/exhaustive.h"

/* The terms have their lengths, and their cursors stand before their lists. */
static size_t rank_with(inv_rank_query *query, inv_ranking ranking)
{
    inv_rank_query_weigh(query);
    if (query->count == 0)
        return 0;
    if (ranking == INV_RANK_AND)
        rank_and(query);
    else if (ranking == INV_RANK_MAXSCORE)
        rank_maxscore(query);
    else if (ranking == INV_RANK_WAND)
        rank_wand(query);
    else if (ranking == INV_RANK_BMW || ranking == INV_RANK_VBMW)
        rank_bmw(query, ranking == INV_RANK_BMW ? INV_FIXED_BLOCKS : INV_VARIABLE_BLOCKS);
    else if (ranking == INV_RANK_BLOCK)
        rank_block(query);
    else
        rank_exhaustive(query);
    return inv_rank_query_end(query);
}

#endif
