/* The metrics that a comparison judges, each with its nature. */
#ifndef HARNESS_REGRESS_METRICS_H
#define HARNESS_REGRESS_METRICS_H

#include "harness/results/results.h"

typedef enum metric_kind {
    METRIC_ANSWER, /* any change is a regression */
    METRIC_SIZE,
    METRIC_INSTRUCTIONS,
    METRIC_TIME,
    METRIC_MEMORY
} metric_kind;

typedef struct metric_rule {
    const char *name; /* NULL ends the list */
    const char *unit;
    const char *follows; /* a metric that says the same, or NULL */
    metric_kind kind;
    bool opt_in; /* not judged unless a threshold names it */
} metric_rule;

extern const metric_rule metric_rules[];
/* By kind, as thresholds name them. */
extern const char *const metric_kind_names[];

/* NAN if the record lacks it, or if it is a checksum. */
double metric_value(const results_record *record, const metric_rule *metric);
/* The name of the record's counter of instructions, or NULL if it has none with a value. */
const char *metric_instruction_counter(const results_record *record);

#endif
