/* A cursor is a place in an array, and NextGEQ doubles its steps and then halves them. */
#include "harness/engines/plain_ranker.h"

#include "harness/engines/engines.h"
#include "harness/support/memory.h"
#include "index/rank/algorithms/algorithms.h"

#include <stdlib.h>

typedef struct array_cursor {
    inv_list list;
    size_t at;
} array_cursor;

typedef struct plain_ranker {
    inv_rank_query query;
    const void *index;
    array_cursor cursors[INV_MAX_QUERY_TERMS];
} plain_ranker;

INV_INLINE uint32_t current(const array_cursor *self)
{
    return self->at < self->list.length ? self->list.docids[self->at] : INV_END;
}

INV_INLINE void cursor_rewind(void *cursor)
{
    ((array_cursor *)cursor)->at = 0;
}

INV_INLINE uint32_t cursor_next(void *cursor, uint32_t docid)
{
    (void)docid;
    ((array_cursor *)cursor)->at++;
    return current(cursor);
}

INV_INLINE uint32_t cursor_next_geq(void *cursor, uint32_t target)
{
    array_cursor *self = cursor;
    const uint32_t *docids = self->list.docids;
    size_t length = self->list.length;
    size_t at = self->at;
    size_t step = 1;
    for (; at + step <= length && docids[at + step - 1] < target; step *= 2)
        at += step;
    while (step /= 2)
        at += at + step <= length && docids[at + step - 1] < target ? step : 0;
    self->at = at;
    return current(self);
}

INV_INLINE uint32_t cursor_position(void *cursor, uint32_t docid)
{
    (void)docid;
    return (uint32_t)((array_cursor *)cursor)->at;
}

INV_INLINE uint32_t cursor_freq(void *cursor, uint32_t docid)
{
    return ((array_cursor *)cursor)->list.freqs[cursor_position(cursor, docid)];
}

INV_INLINE size_t cursor_take(void *cursor, uint32_t *docid, uint32_t last, uint32_t *out)
{
    size_t count = 0;
    for (; *docid <= last; *docid = cursor_next(cursor, *docid))
        out[count++] = *docid;
    return count;
}

INV_INLINE size_t cursor_probe(void *cursor, const uint32_t *candidates, uint32_t *kept,
                               uint32_t *numbers, uint32_t *positions)
{
    size_t count = 0;
    for (uint32_t i = 0; candidates[i] != INV_END; i++) {
        bool held = cursor_next_geq(cursor, candidates[i]) == candidates[i];
        kept[count] = candidates[i];
        numbers[count] = i;
        positions[count] = cursor_position(cursor, candidates[i]);
        count += held;
    }
    return count;
}

INV_INLINE void cursor_fetch(void *cursor, uint32_t *positions, size_t count)
{
    for (size_t i = 0; i < count; i++)
        positions[i] = ((array_cursor *)cursor)->list.freqs[positions[i]];
}

inv_status plain_ranker_open(const void *index, const inv_bounds *bounds, void **ranker,
                             inv_error *error)
{
    plain_ranker *self = *ranker = allocate(1, sizeof *self);
    self->index = index;
    return inv_rank_query_init(&self->query, bounds, error);
}

size_t plain_ranker_rank(void *ranker, const uint32_t *terms, size_t count, inv_ranking ranking,
                         size_t k, inv_hit *hits)
{
    plain_ranker *self = ranker;
    if (!inv_rank_query_begin(&self->query, terms, count, k, hits))
        return 0;
    for (size_t i = 0; i < self->query.count; i++) {
        inv_term *term = &self->query.terms[i];
        self->cursors[i] = (array_cursor){engine_plain_list(self->index, term->id), 0};
        term->cursor = &self->cursors[i];
        term->length = self->cursors[i].list.length;
    }
    return rank_with(&self->query, ranking);
}

void plain_ranker_close(void *ranker)
{
    inv_rank_query_free(&((plain_ranker *)ranker)->query);
    free(ranker);
}
