/* Summaries of timed rounds. */
#ifndef HARNESS_SUPPORT_STATISTICS_H
#define HARNESS_SUPPORT_STATISTICS_H

#include "base/random.h"

#include <stdbool.h>
#include <stddef.h>

/* A median with its 95% interval. The interval is a pair of order statistics, so it assumes no
 * distribution and shrugs off a disturbed round; it needs at least six samples. */
typedef struct estimate {
    double median, mean;
    bool has_interval;
    double low, high; /* both the median if there is no interval */
} estimate;

/* Ascending. */
void statistics_sort(double *values, size_t count);
/* count >= 1 */
estimate estimate_samples(const double *samples, size_t count);
/* The same, where `risk` is the chance that the true median lies below the interval, or above. */
estimate estimate_at_risk(const double *samples, size_t count, double risk);
#define STATISTICS_USUAL_RISK 0.025

/* Writes 0 to count - 1 in a random order. */
void shuffle_places(size_t *places, size_t count, inv_random *random);

#endif
