/* By what factor one set of samples lies above another. */
#ifndef HARNESS_REGRESS_SHIFT_H
#define HARNESS_REGRESS_SHIFT_H

#include "harness/support/statistics.h"

/* The median of all ratios after[j] / before[i] (Hodges and Lehmann), with the 95% interval of the
 * Mann-Whitney test. With three samples a side the interval is their whole range, 90%; with fewer
 * there is none. Both counts are at least 1 and all samples positive. Sorts both arrays. */
estimate shift_estimate(double *before, size_t before_count, double *after, size_t after_count);
/* The median of the ratios after[i] / before[i], with the interval of estimate_at_risk. */
estimate shift_estimate_paired(const double *before, const double *after, size_t count,
                               double risk);

#endif
