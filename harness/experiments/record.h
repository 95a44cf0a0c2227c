/* The start of a record of results.json. */
#ifndef HARNESS_EXPERIMENTS_RECORD_H
#define HARNESS_EXPERIMENTS_RECORD_H

#include "harness/results/results.h"

/* Appends a record with its key and empty metrics. It is a failed one unless `error` is NULL. */
cJSON *record_append(cJSON *records, results_key key, const inv_error *error);
/* Adds what every timed record says of its samples. */
void record_add_timing(cJSON *record, uint64_t passes, bool disturbed);

#endif
