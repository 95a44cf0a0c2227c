/* The library's ranking algorithms over uncompressed arrays. */
#ifndef HARNESS_ENGINES_PLAIN_RANKER_H
#define HARNESS_ENGINES_PLAIN_RANKER_H

#include <invbench/invbench.h>

/* As inv_ranker_create, inv_top_k and inv_ranker_destroy, for an index that plain opened. Close the
 * ranker even after a failure. */
inv_status plain_ranker_open(const void *index, const inv_bounds *bounds, void **ranker,
                             inv_error *error);
size_t plain_ranker_rank(void *ranker, const uint32_t *terms, size_t count, inv_ranking ranking,
                         size_t k, inv_hit *hits);
void plain_ranker_close(void *ranker);

#endif
