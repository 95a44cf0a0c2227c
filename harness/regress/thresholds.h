/* By how much each metric of each method may grow (docs/regression.md). */
#ifndef HARNESS_REGRESS_THRESHOLDS_H
#define HARNESS_REGRESS_THRESHOLDS_H

#include "harness/results/experiment.h"

#define THRESHOLDS_FORMAT 1

typedef struct threshold {
    char *method;   /* NULL for all */
    char *metric;   /* a metric's name, or a kind's */
    double percent; /* INFINITY: never a regression */
} threshold;

/* Every timed record may have a count of instructions. A list of that one metric. */
extern const metric_spec thresholds_instructions[];

/* With no rules, it is the defaults. */
typedef struct thresholds {
    experiment_list known;
    threshold *rules;
    size_t count;
    bool fine; /* times get the lower default, which suits interleaved runs */
} thresholds;

/* Adds "[METHOD:]METRIC=PERCENT", where PERCENT may be "off". */
inv_status thresholds_add_text(thresholds *self, const char *text, inv_error *error);
/* Adds a file's rules. */
inv_status thresholds_add_file(thresholds *self, const char *path, inv_error *error);
void thresholds_free(thresholds *self);

/* A rule for the method beats one for all, then a metric's beats its kind's, then the last wins. */
double thresholds_percent(const thresholds *self, const char *method, const metric_spec *metric);

#endif
