/* Ranked queries on the engines that have them: the partitioned index and plain. */
#ifndef HARNESS_ENGINES_RANKING_H
#define HARNESS_ENGINES_RANKING_H

#include "harness/engines/verify.h"

bool ranking_suits(const inv_engine *engine);
/* Makes the index ready for queries of up to `most_k` hits. The bounds must outlive it. */
inv_status ranking_open(opened_index *opened, const inv_bounds *bounds, size_t most_k,
                        inv_error *error);

/* Leaves the hits in `opened->hits`, and returns their number. */
static inline size_t ranking_answer(const opened_index *opened, const uint32_t *terms, size_t count,
                                    const variant *how)
{
    size_t k = how->k < opened->most_values ? how->k : opened->most_values;
    return opened->rank(opened->ranker, terms, count, how->ranking, k, opened->hits);
}

/* inv_bounds_create, from the lists of the opened index. */
inv_status ranking_bounds(const opened_index *opened, const inv_scoring *scoring,
                          uint32_t documents, inv_bounds **bounds, inv_error *error);

#endif
