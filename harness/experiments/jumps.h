/* The jumps experiment: how many postings each NextGEQ of an AND passes (Figure 8). */
#ifndef HARNESS_EXPERIMENTS_JUMPS_H
#define HARNESS_EXPERIMENTS_JUMPS_H

#include "harness/collections/query_log.h"

#include <cJSON.h>
#include <invbench/invbench.h>

/* Appends one record. The counts depend on the lists and the log alone, so any index serves. */
inv_status jumps_measure(const inv_index *index, const query_log *log, const char *collection,
                         const char *queries, const char *method, cJSON *records, inv_error *error);

#endif
