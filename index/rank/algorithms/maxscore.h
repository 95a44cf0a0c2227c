/* MaxScore (Turtle and Flood, 1995). The terms of the lowest bounds, as many as cannot together
 * beat the threshold, are **non-essential**: their lists propose no document, and are only probed.
 */
#ifndef INV_INDEX_RANK_ALGORITHMS_MAXSCORE_H
#define INV_INDEX_RANK_ALGORITHMS_MAXSCORE_H

#include "index/rank/algorithms/cursor.h"

static double bound_of_term(const inv_term *term)
{
    return term->bound;
}

static void rank_maxscore(inv_rank_query *query)
{
    inv_rank_query_sort(query, bound_of_term);
    inv_term *const *terms = query->order;
    size_t count = query->count;
    double below[INV_MAX_QUERY_TERMS + 1]; /* the sum of the bounds before each term */
    below[0] = 0;
    for (size_t i = 0; i < count; i++)
        below[i + 1] = below[i] + terms[i]->bound;
    size_t essential = 0;
    for (uint32_t docid = terms_start(query), next = 0; docid != INV_END && essential < count;
         docid = next) {
        double score = terms_score(query, terms + essential, count - essential, docid, &next);
        size_t left = essential;
        for (; left > 0 && score + below[left] > query->threshold; left--) {
            term_next_geq(terms[left - 1], docid);
            if (terms[left - 1]->docid == docid)
                score += term_score(query, terms[left - 1]);
        }
        if (left > 0 || score <= query->threshold)
            continue;
        inv_rank_query_admit(query, (inv_hit){score, docid});
        while (essential < count && below[essential + 1] <= query->threshold)
            essential++;
    }
}

#endif
