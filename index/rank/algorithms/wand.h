/* WAND (Broder, Carmel, Herscovici, Soffer and Zien, 2003). With the terms in the order of their
 * docIDs, the **pivot** is the first at which their bounds add up to more than the threshold. No
 * document before the pivot's can be a hit. */
#ifndef INV_INDEX_RANK_ALGORITHMS_WAND_H
#define INV_INDEX_RANK_ALGORITHMS_WAND_H

#include "index/rank/algorithms/cursor.h"

static double docid_of_term(const inv_term *term)
{
    return term->docid;
}

/* The number of terms up to the pivot and those after it on the same document; 0 if there is none.
 */
INV_INLINE size_t wand_pivot(const inv_rank_query *query)
{
    inv_term *const *terms = query->order;
    double sum = 0;
    for (size_t i = 0; i < query->count && terms[i]->docid != INV_END; i++) {
        sum += terms[i]->bound;
        if (sum > query->threshold) {
            while (i + 1 < query->count && terms[i + 1]->docid == terms[i]->docid)
                i++;
            return i + 1;
        }
    }
    return 0;
}

/* Puts a term that has moved back in order. */
INV_INLINE void wand_reorder(inv_rank_query *query, size_t at)
{
    inv_term **terms = query->order;
    inv_term *moved = terms[at];
    for (; at + 1 < query->count && terms[at + 1]->docid < moved->docid; at++)
        terms[at] = terms[at + 1];
    terms[at] = moved;
}

/* Moves the first `count` terms past the document that they stand on. */
INV_INLINE void wand_pass(inv_rank_query *query, size_t count)
{
    while (count-- > 0) {
        term_next(query->order[count]);
        wand_reorder(query, count);
    }
}

/* Moves the last term that is behind the pivot up to it. */
INV_INLINE void wand_catch_up(inv_rank_query *query, size_t count, uint32_t pivot)
{
    while (query->order[count - 1]->docid == pivot)
        count--;
    term_next_geq(query->order[count - 1], pivot);
    wand_reorder(query, count - 1);
}

static void rank_wand(inv_rank_query *query)
{
    terms_start(query);
    inv_rank_query_sort(query, docid_of_term);
    for (size_t count; (count = wand_pivot(query)) > 0;) {
        uint32_t pivot = query->order[count - 1]->docid;
        if (query->order[0]->docid != pivot) {
            wand_catch_up(query, count, pivot);
            continue;
        }
        double score = 0;
        for (size_t i = 0; i < count; i++)
            score += term_score(query, query->order[i]);
        inv_rank_query_offer(query, pivot, score);
        wand_pass(query, count);
    }
}

#endif
