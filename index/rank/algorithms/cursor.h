/* The one cursor that every ranking algorithm works on. A source that includes the algorithms
 * defines these functions, for lists of its own kind. A cursor moves forward only, until it is
 * rewound. */
#ifndef INV_INDEX_RANK_ALGORITHMS_CURSOR_H
#define INV_INDEX_RANK_ALGORITHMS_CURSOR_H

#include "index/rank/query.h"

/* Puts it before the list. */
INV_INLINE void cursor_rewind(void *cursor);
/* These return its new docID, or INV_END. `docid` is the one that it stands on, and `target` is
 * above that. */
INV_INLINE uint32_t cursor_next(void *cursor, uint32_t docid);
INV_INLINE uint32_t cursor_next_geq(void *cursor, uint32_t target);
INV_INLINE uint32_t cursor_position(void *cursor, uint32_t docid);
INV_INLINE uint32_t cursor_freq(void *cursor, uint32_t docid);
/* Writes the docIDs from `*docid`, which it stands on, up to `last`, and moves to the next. There
 * are INV_WIDEST_RANGE at most, and it may touch 80 values more. Returns their number. */
INV_INLINE size_t cursor_take(void *cursor, uint32_t *docid, uint32_t last, uint32_t *out);
/* As inv_probe and inv_freqs_fetch. A cursor that probes makes no other move until it is rewound.
 */
INV_INLINE size_t cursor_probe(void *cursor, const uint32_t *candidates, uint32_t *kept,
                               uint32_t *numbers, uint32_t *positions);
INV_INLINE void cursor_fetch(void *cursor, uint32_t *positions, size_t count);

INV_INLINE void term_next(inv_term *term)
{
    term->docid = cursor_next(term->cursor, term->docid);
}

INV_INLINE void term_next_geq(inv_term *term, uint32_t target)
{
    if (term->docid < target)
        term->docid = cursor_next_geq(term->cursor, target);
}

INV_INLINE double term_score(const inv_rank_query *query, const inv_term *term)
{
    double impact =
        inv_impact(&query->formula, term->docid, cursor_freq(term->cursor, term->docid));
    return inv_quantize(term->weight * impact, query->rounder);
}

/* Moves every term to its first posting, and returns the least docID. */
static inline uint32_t terms_start(inv_rank_query *query)
{
    uint32_t least = INV_END;
    for (size_t i = 0; i < query->count; i++) {
        query->order[i]->docid = cursor_next_geq(query->order[i]->cursor, 0);
        least = INV_MIN(least, query->order[i]->docid);
    }
    return least;
}

/* Adds up the scores of the terms that stand on `docid`, and moves those on. `*next` gets the least
 * docID of all. */
INV_INLINE double terms_score(const inv_rank_query *query, inv_term *const *terms, size_t count,
                              uint32_t docid, uint32_t *next)
{
    double score = 0;
    uint32_t least = INV_END;
    for (size_t i = 0; i < count; i++) {
        if (terms[i]->docid == docid) {
            score += term_score(query, terms[i]);
            term_next(terms[i]);
        }
        least = INV_MIN(least, terms[i]->docid);
    }
    *next = least;
    return score;
}

#endif
