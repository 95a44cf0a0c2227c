/* Each query's time: percentiles, means by the number of terms, and a file with them all. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_LATENCY_H
#define HARNESS_EXPERIMENTS_TRIAL_LATENCY_H

#include "harness/experiments/trial/rounds.h"

/* Adds the metrics. Afterwards the entrant's first query_seconds are the medians of its passes. */
void latency_add(results *run, results_record *record, const step *at, entrant *timed);
/* Call after latency_add for all that have not failed. */
inv_status latency_save(const trial *shared, const step *at, const rounds *taken, inv_error *error);

#endif
