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

/* NAN if there is none. */
double record_metric(const results_record *record, const char *metric);
/* A new array of the metric's rounds, to free. It is empty if the metric is not their median, since
 * an interval of those would not be the metric's. */
double *record_samples(const results_record *record, const char *metric, size_t *count);
/* True if some metric of the record is not the median of its samples. */
bool record_contradicts_samples(const results_record *record);

/* Of a jumps record: the NextGEQ calls that moved, and the share of those that moved by under 16.
 */
void record_jumps(const results_record *record, double *jumps, double *below_16_share);

reading reading_exact(double value);
reading reading_of(const results_record *record, const char *metric);
/* record / baseline, round by round where both come from the same rounds of one run. */
reading reading_ratio(const results_record *record, const results_record *baseline,
                      const char *metric);

#endif
