/* A record's metrics with their uncertainty. Every function accepts a NULL or failed record. */
#ifndef HARNESS_RESULTS_READING_H
#define HARNESS_RESULTS_READING_H

#include "harness/results/results.h"

typedef struct reading {
    double value; /* NAN if it was not measured */
    double mean;
    size_t rounds; /* 0 for a metric without samples */
    bool has_interval;
    /* The 95% interval; without one, the least and the greatest round, or else the value. */
    double low, high;
    bool disturbed; /* a sample behind it shared its CPU */
} reading;

/* These give NULL, NAN and a counter whose value is NAN if there is none. */
const results_value *record_value(const results_record *record, const char *metric);
double record_metric(const results_record *record, const char *metric);
const results_counter *record_counter(const results_record *record, const char *name);
/* The metric's rounds; none if it is not their median, since an interval of those would not be the
 * metric's. */
numbers record_samples(const results_record *record, const char *metric);

enum { BUCKETS_BELOW_16 = 5 };
/* Of a jumps record: the NextGEQ calls that moved, and the share of those that moved by under 16.
 */
void record_jumps(const results_record *record, double *jumps, double *below_16_share);

reading reading_exact(double value);
reading reading_of(const results_record *record, const char *metric);
/* record / baseline, round by round where both come from the same rounds of one run. */
reading reading_ratio(const results_record *record, const results_record *baseline,
                      const char *metric);

#endif
