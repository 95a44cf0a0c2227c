/* Gives both engines' rankers one shape. */
#include "harness/engines/ranking.h"

#include "base/bits.h"
#include "harness/engines/engines.h"
#include "harness/engines/plain_ranker.h"

#include <stdlib.h>

bool ranking_suits(const inv_engine *engine)
{
    return engine->open == engine_partitioned.open || engine->open == engine_plain.open;
}

static size_t rank_index(void *ranker, const uint32_t *terms, size_t count, inv_ranking ranking,
                         size_t k, inv_hit *hits)
{
    return inv_top_k(ranker, terms, count, ranking, k, hits);
}

static void close_index_ranker(void *ranker)
{
    inv_ranker_destroy(ranker);
}

inv_status ranking_open(opened_index *opened, const inv_bounds *bounds, size_t most_k,
                        inv_error *error)
{
    opened->hits = calloc(INV_MIN(most_k, opened->most_values) + 1, sizeof *opened->hits);
    if (!opened->hits)
        return INV_FAIL_MEMORY(error);
    if (opened->engine->open == engine_plain.open) {
        opened->rank = plain_ranker_rank;
        opened->close_ranker = plain_ranker_close;
        return plain_ranker_open(opened->index, bounds, &opened->ranker, error);
    }
    opened->rank = rank_index;
    opened->close_ranker = close_index_ranker;
    inv_ranker *ranker = NULL;
    INV_TRY(inv_ranker_create(engine_partitioned_index(opened->index), bounds, &ranker, error));
    opened->ranker = ranker;
    return INV_OK;
}

inv_status ranking_bounds(const opened_index *opened, const inv_scoring *scoring,
                          uint32_t documents, inv_bounds **bounds, inv_error *error)
{
    if (opened->engine->open != engine_plain.open)
        return inv_bounds_from_index(engine_partitioned_index(opened->index), scoring, bounds,
                                     error);
    inv_source source = engine_plain_source(opened->index, documents);
    return inv_bounds_create(&source, scoring, bounds, error);
}
