/* Counts events through PAPI. PAPI does not survive a fork, so only a worker may open counters. */
#ifndef HARNESS_MEASURE_COUNTERS_H
#define HARNESS_MEASURE_COUNTERS_H

#include "base/error.h"

enum { COUNTERS_MAX_ASKED = 16, COUNTERS_MAX = COUNTERS_MAX_ASKED + 3, COUNTER_NAME_BYTES = 128 };

typedef struct counter {
    char name[COUNTER_NAME_BYTES];
    char event[COUNTER_NAME_BYTES]; /* what PAPI is asked for: the name, or its perf:: twin */
    char unavailable[200];          /* the reason; empty if the counter works */
    size_t pass;                    /* events that do not fit together are counted in turn */
} counter;

typedef struct counter_plan {
    counter counters[COUNTERS_MAX];
    size_t count;
    size_t passes;
    bool kernel_events_only; /* PAPI does not know this CPU */
} counter_plan;

/* The counters that a run asks for unless its config says otherwise; NULL ends them. */
extern const char *const counters_default[];

/* Tries each counter, in a child process, by adding, starting and reading it: PAPI lists presets
 * that a virtual machine then refuses. If none works, adds the kernel's software events. */
void counters_plan(const char *const *names, size_t count, counter_plan *plan);

typedef struct counter_sets {
    const counter_plan *plan;
    int sets[COUNTERS_MAX];
} counter_sets;

/* Whatever fails in these leaves its counters NAN. */
void counters_open(counter_sets *self, const counter_plan *plan);
void counters_start(const counter_sets *self, size_t pass);
/* Sets values[i] for each counter i of the pass. */
void counters_stop(const counter_sets *self, size_t pass, double *values);

#endif
