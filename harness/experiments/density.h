/* The density experiment: how many postings lie in dense regions, by list size (Figure 1), the
 * average gap of each kind of region, and one list's gain function (Figure 2). */
#ifndef HARNESS_EXPERIMENTS_DENSITY_H
#define HARNESS_EXPERIMENTS_DENSITY_H

#include <cJSON.h>
#include <invbench/invbench.h>

/* Reads the source once, in order, and appends one record. Memory grows with the longest list. */
inv_status density_measure(const inv_registry *registry, const inv_source *source,
                           const char *collection, cJSON *records, inv_error *error);

#endif
