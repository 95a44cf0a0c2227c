/* A pass in which nothing finds its lists in the CPU's caches. Emptying them takes milliseconds, so
 * it is done once for each batch of queries that have no list in common. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_COLD_PASS_H
#define HARNESS_EXPERIMENTS_TRIAL_COLD_PASS_H

#include "harness/experiments/trial/pass.h"
#include "harness/measure/eviction.h"
#include "harness/measure/sample.h"

/* Writes the numbers of the log's queries to `order`, batch after batch, and where each batch ends
 * to `ends`. Both have room for every query. `terms` is the size of the lexicon. Returns the
 * batches. */
size_t cold_pass_batch(const query_log *log, uint32_t terms, size_t *order, size_t *ends);

/* `terms` is 0 for a pass over lists, which reads each once, and so is one batch. */
inv_status cold_pass_sample(const index_pass *pass, uint32_t terms, const eviction *evictor,
                            const counter_sets *counters, sample *taken, inv_error *error);

#endif
