/* A pass in which nothing finds its lists in the CPU's caches. Emptying them takes milliseconds, so
 * it is done once for each batch of queries that have no list in common. */
#ifndef HARNESS_EXPERIMENTS_COLD_PASS_H
#define HARNESS_EXPERIMENTS_COLD_PASS_H

#include "harness/experiments/pass.h"
#include "harness/measure/eviction.h"
#include "harness/measure/sample.h"

/* Writes the log's queries to `batched`, batch after batch, and appends to `ends` where each batch
 * ends, as a size_t. `terms` is the size of the lexicon. */
inv_status cold_pass_batch(const query_log *log, uint32_t terms, query_log *batched,
                           inv_buffer *ends, inv_error *error);

inv_status cold_pass_sample(const index_pass *pass, const eviction *evictor,
                            const counter_sets *counters, sample *taken, inv_error *error);

#endif
