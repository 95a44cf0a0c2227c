/* Counts events through PAPI, in user mode. PAPI does not survive a fork, so only a worker may open
 * counters. */
#ifndef HARNESS_MEASURE_COUNTERS_H
#define HARNESS_MEASURE_COUNTERS_H

#include "harness/config/measure.h"

enum { COUNTERS_MAX = COUNTERS_MAX_ASKED + 6 };

typedef struct counter {
    char name[COUNTER_NAME_BYTES];
    char event[COUNTER_NAME_BYTES]; /* what is really counted: the name, or its stand-in */
    char unavailable[200];          /* the reason; empty if the counter works */
    size_t pass;                    /* events that do not fit together are counted in turn */
    bool has_counted;               /* in a trial on this CPU; if not, its 0 may mean nothing */
} counter;

typedef struct counter_plan {
    counter counters[COUNTERS_MAX];
    size_t count;
    size_t passes;
    bool kernel_events_only; /* PAPI does not know this CPU */
} counter_plan;

/* Tries each counter, in a child process, by adding, starting and reading it: PAPI lists presets
 * that a virtual machine then refuses. Where a preset is missing, a kernel event that counts the
 * same stands in, and one that counts something near it is added under its own name. If none works,
 * adds the kernel's software events. */
void counters_plan(const char *const *names, size_t count, counter_plan *plan);

/* Why a counter whose samples have this mean must not be published; NULL if it may be. */
const char *counter_fault(const counter *read, double mean);

typedef struct counter_sets {
    const counter_plan *plan;
    int sets[COUNTERS_MAX];
} counter_sets;

/* Whatever fails in these leaves its counters NAN. */
void counters_open(counter_sets *self, const counter_plan *plan);
/* Sets values[i] to 0 for each counter i that works, and the rest of COUNTERS_MAX to NAN. */
void counters_reset(const counter_sets *self, double *values);
/* These two add what happens between them to values[i], for each counter i of the pass. */
void counters_start(const counter_sets *self, size_t pass, double *values);
void counters_stop(const counter_sets *self, size_t pass, double *values);

#endif
