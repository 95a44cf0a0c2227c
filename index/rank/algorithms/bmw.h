/* Block-Max WAND (Ding and Suel, 2011): WAND, where the pivot must also beat the threshold with the
 * bounds of the blocks that it lies in. Over blocks of varying length, it is Variable BMW. */
#ifndef INV_INDEX_RANK_ALGORITHMS_BMW_H
#define INV_INDEX_RANK_ALGORITHMS_BMW_H

#include "index/rank/algorithms/wand.h"

INV_INLINE void bmw_bound_block(const inv_rank_query *query, inv_term *term)
{
    double bound = inv_quantize(term->weight * term->block->impact, query->rounder);
    term->block_bound = INV_MIN(bound, term->bound);
}

/* The sum of the first terms' bounds in the blocks where the pivot lies. No list is decoded. */
INV_INLINE double bmw_bound(const inv_rank_query *query, size_t count, uint32_t pivot)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        inv_term *term = query->order[i];
        if (term->block->last < pivot) {
            while ((++term->block)->last < pivot)
                continue;
            bmw_bound_block(query, term);
        }
        sum += term->block_bound;
    }
    return sum;
}

/* Moves the term of the highest bound to the first document where the sum of bounds may be another.
 */
INV_INLINE void bmw_skip(inv_rank_query *query, size_t count)
{
    inv_term *const *terms = query->order;
    uint32_t next = count < query->count ? terms[count]->docid : INV_END;
    size_t chosen = 0;
    for (size_t i = 0; i < count; i++) {
        next = INV_MIN(next, terms[i]->block->last + 1);
        chosen = terms[i]->bound > terms[chosen]->bound ? i : chosen;
    }
    term_next_geq(terms[chosen], next);
    wand_reorder(query, chosen);
}

static void rank_bmw(inv_rank_query *query, inv_division division)
{
    static const inv_block_bound whole = {INV_END - 1, 0x1p32F};
    for (size_t i = 0; i < query->count; i++) {
        const inv_block_bound *blocks = inv_bounds_of(query->bounds, division, query->order[i]->id);
        query->order[i]->block = blocks ? blocks : &whole;
        bmw_bound_block(query, query->order[i]);
    }
    terms_start(query);
    inv_rank_query_sort(query, docid_of_term);
    for (size_t count; (count = wand_pivot(query)) > 0;) {
        uint32_t pivot = query->order[count - 1]->docid;
        double bound = bmw_bound(query, count, pivot);
        if (bound <= query->threshold) {
            bmw_skip(query, count);
        } else if (query->order[0]->docid != pivot) {
            wand_catch_up(query, count, pivot);
        } else {
            /* Scores take the place of bounds one by one, until the document is out. */
            for (size_t i = 0; i < count && bound > query->threshold; i++)
                bound -= query->order[i]->block_bound - term_score(query, query->order[i]);
            inv_rank_query_offer(query, pivot, bound);
            wand_pass(query, count);
        }
    }
}

#endif
