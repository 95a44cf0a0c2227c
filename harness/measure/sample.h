/* Times some work once, with the counters running. */
#ifndef HARNESS_MEASURE_SAMPLE_H
#define HARNESS_MEASURE_SAMPLE_H

#include "harness/measure/counters.h"

/* All for one pass of the work, the memory aside. */
typedef struct sample {
    double seconds, cpu_seconds, peak_bytes;
    double calibration;            /* for the caller: the machine's speed around this sample */
    double counters[COUNTERS_MAX]; /* NAN for one that was not read */
} sample;

typedef struct sample_work {
    inv_status (*prepare)(void *context, inv_error *error); /* before each timing, or NULL */
    inv_status (*pass)(void *context, inv_error *error);
    void *context;
    bool warm_up;
    /* After a warm-up, a pass shorter than this is repeated until the sample is that long. */
    double least_seconds;
} sample_work;

/* Counters that do not fit beside the first ones are read in further, untimed runs. */
inv_status sample_take(const sample_work *work, const counter_sets *counters, sample *taken,
                       inv_error *error);

#endif
