/* Ranked OR: scores every document that holds a term. */
#ifndef INV_INDEX_RANK_ALGORITHMS_EXHAUSTIVE_H
#define INV_INDEX_RANK_ALGORITHMS_EXHAUSTIVE_H

#include "index/rank/algorithms/cursor.h"

static void rank_exhaustive(inv_rank_query *query)
{
    for (uint32_t docid = terms_start(query), next = 0; docid != INV_END; docid = next)
        inv_rank_query_offer(query, docid,
                             terms_score(query, query->order, query->count, docid, &next));
}

#endif
