/* Ranked AND: intersects the lists, shortest first, and scores the matches. */
#ifndef INV_INDEX_RANK_ALGORITHMS_AND_H
#define INV_INDEX_RANK_ALGORITHMS_AND_H

#include "index/rank/algorithms/cursor.h"

static double length_of_term(const inv_term *term)
{
    return term->length;
}

static void rank_and(inv_rank_query *query)
{
    if (query->lacks_term)
        return;
    inv_rank_query_sort(query, length_of_term);
    terms_start(query);
    inv_term *const *terms = query->order;
    for (inv_term *lead = terms[0]; lead->docid != INV_END;) {
        uint32_t found = lead->docid;
        for (size_t i = 1; i < query->count && found == lead->docid; i++) {
            term_next_geq(terms[i], found);
            found = terms[i]->docid;
        }
        if (found != lead->docid) {
            term_next_geq(lead, found);
            continue;
        }
        double score = 0;
        for (size_t i = 0; i < query->count; i++)
            score += term_score(query, terms[i]);
        inv_rank_query_offer(query, found, score);
        term_next(lead);
    }
}

#endif
