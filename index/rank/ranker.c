/* The library's ranked queries. */
#include "base/error.h"
#include "index/rank/on_index.h"

#include <stdlib.h>

INV_LEVEL_TABLE(inv_rank_algorithms, inv_rank_on_index);

struct inv_ranker {
    inv_rank_query query;
    inv_rank_algorithms *rank;
    inv_rank_cursor cursors[INV_MAX_QUERY_TERMS];
    _Alignas(64) uint32_t values[];
};

inv_status inv_ranker_create(const inv_index *index, const inv_bounds *bounds, inv_ranker **ranker,
                             inv_error *error)
{
    *ranker = NULL;
    const inv_index_info *info = &index->info;
    if (!info->has_freqs)
        return INV_FAIL(error, "ranking needs frequencies, and the index has none");
    if (bounds->formula.documents != info->documents || bounds->terms != info->terms)
        return INV_FAIL(error,
                        "the bounds are of %u documents and %u terms, and the index has %u and %u",
                        bounds->formula.documents, bounds->terms, info->documents, info->terms);
    size_t room = inv_walk_room(index);
    inv_ranker *made = aligned_alloc(
        _Alignof(inv_ranker), sizeof *made + room * 2 * INV_MAX_QUERY_TERMS * sizeof(uint32_t));
    if (!made)
        return INV_FAIL_MEMORY(error);
    made->rank = inv_rank_on_index_at[info->isa];
    for (size_t i = 0; i < INV_MAX_QUERY_TERMS; i++)
        made->cursors[i] =
            (inv_rank_cursor){.walk = {.index = index, .values = made->values + 2 * i * room},
                              .freqs.values = made->values + (2 * i + 1) * room};
    inv_status status = inv_rank_query_init(&made->query, bounds, error);
    if (status == INV_OK)
        *ranker = made;
    else
        inv_ranker_destroy(made);
    return status;
}

void inv_ranker_destroy(inv_ranker *ranker)
{
    if (ranker)
        inv_rank_query_free(&ranker->query);
    free(ranker);
}

size_t inv_top_k(inv_ranker *ranker, const uint32_t *terms, size_t count, inv_ranking ranking,
                 size_t k, inv_hit *hits)
{
    if (!inv_rank_query_begin(&ranker->query, terms, count, k, hits))
        return 0;
    return ranker->rank(&ranker->query, ranker->cursors, ranking);
}

typedef struct decoder {
    const inv_index *index;
    uint32_t *docids, *freqs;
} decoder;

static inv_status decode_list(void *self, uint32_t term, inv_list *list, inv_error *error)
{
    (void)error;
    const decoder *from = self;
    inv_index_decode_freqs(from->index, term, from->freqs);
    *list = (inv_list){from->docids, from->freqs,
                       inv_index_decode_docids(from->index, term, from->docids)};
    return INV_OK;
}

inv_status inv_bounds_from_index(const inv_index *index, const inv_scoring *scoring,
                                 inv_bounds **bounds, inv_error *error)
{
    *bounds = NULL;
    size_t room = (size_t)index->info.longest_list + INV_SLACK;
    uint32_t *values = malloc(2 * room * sizeof *values);
    if (!values)
        return INV_FAIL_MEMORY(error);
    decoder from = {index, values, values + room};
    inv_source source = {index->info.documents, index->info.terms, index->info.has_freqs, &from,
                         decode_list};
    inv_status status = inv_bounds_create(&source, scoring, bounds, error);
    free(values);
    return status;
}
