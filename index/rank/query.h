/* A ranked query being answered, whatever holds its lists: its terms, and its best documents so
 * far. */
#ifndef INV_INDEX_RANK_QUERY_H
#define INV_INDEX_RANK_QUERY_H

#include "index/rank/bounds.h"

typedef struct inv_term {
    uint32_t docid; /* where its cursor stands */
    uint32_t id, length;
    size_t repeats;
    double weight;
    double bound; /* no score of the list is above it */
    void *cursor;

    /* Of some algorithms. */
    const inv_block_bound *block;
    double block_bound;
    const uint8_t *ranges; /* or NULL */
    uint16_t units;
} inv_term;

typedef struct inv_rank_query {
    const inv_bounds *bounds;
    inv_formula formula;
    double rounder;
    inv_term *order[INV_MAX_QUERY_TERMS]; /* the terms whose list is not empty */
    size_t count;
    bool lacks_term; /* some list is empty */

    inv_hit *hits; /* a heap, with the worst on top */
    size_t hit_count, k;
    double threshold; /* the worst score of a full heap; until then, -1 */

    uint16_t *range_bounds; /* for `block`: room for each range, and 64 more */
    uint64_t *seen;         /* likewise: a bit for each document; all zero between queries */
    inv_term terms[INV_MAX_QUERY_TERMS];
} inv_rank_query;

/* Free it even after a failure. */
inv_status inv_rank_query_init(inv_rank_query *query, const inv_bounds *bounds, inv_error *error);
void inv_rank_query_free(inv_rank_query *query);

/* A query takes these three steps. The first fills the `id` of the first `count` terms, and is
 * false if there is nothing to do. The second needs their `length` and `cursor`. The algorithm runs
 * before the third, which sorts the hits and returns their number. */
bool inv_rank_query_begin(inv_rank_query *query, const uint32_t *terms, size_t count, size_t k,
                          inv_hit *hits);
void inv_rank_query_weigh(inv_rank_query *query);
size_t inv_rank_query_end(inv_rank_query *query);

/* Sorts `order` by a key, and keeps the order of equal ones. */
INV_INLINE void inv_rank_query_sort(inv_rank_query *query, double (*key)(const inv_term *term))
{
    for (size_t i = 1; i < query->count; i++) {
        inv_term *term = query->order[i];
        size_t at = i;
        for (; at > 0 && key(query->order[at - 1]) > key(term); at--)
            query->order[at] = query->order[at - 1];
        query->order[at] = term;
    }
}

INV_INLINE bool inv_hit_is_worse(inv_hit hit, inv_hit other)
{
    return (hit.score < other.score) | ((hit.score == other.score) & (hit.docid > other.docid));
}

/* Adds a hit that is better than the worst, or for which there is room. */
void inv_rank_query_admit(inv_rank_query *query, inv_hit hit);

/* For documents that come in ascending order, of which a later one loses a tie. */
INV_INLINE void inv_rank_query_offer(inv_rank_query *query, uint32_t docid, double score)
{
    if (INV_UNLIKELY(score > query->threshold))
        inv_rank_query_admit(query, (inv_hit){score, docid});
}

#endif
