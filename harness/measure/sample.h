/* Times some work once, with the counters running. */
#ifndef HARNESS_MEASURE_SAMPLE_H
#define HARNESS_MEASURE_SAMPLE_H

#include "harness/measure/counters.h"

/* Times and counts are for one pass of the work. */
typedef struct sample {
    double seconds, cpu_seconds, peak_bytes;
    double calibration;            /* for the caller: the machine's speed around this sample */
    double counters[COUNTERS_MAX]; /* NAN for one that was not read */
    uint64_t passes;
    double lost; /* the share of its time that went to other work on its CPU; 0 if negligible */
} sample;

typedef struct sample_work {
    inv_status (*prepare)(void *context, inv_error *error); /* before each timing, or NULL */
    inv_status (*pass)(void *context, inv_error *error);
    void *context;
    /* If not 0, a pass is this many calls of `pass`, each prepared and timed apart. */
    size_t parts;
    bool waits_for_disk;
    bool warm_up;
    /* After a warm-up, the pass is repeated this often or, for 0, until the sample is that long. */
    uint64_t passes;
    double least_seconds;
} sample_work;

/* The CPU time that this process has used. */
double sample_cpu_seconds(void);

/* Counters that do not fit beside the first ones are read in further, untimed runs. */
inv_status sample_take(const sample_work *work, const counter_sets *counters, sample *taken,
                       inv_error *error);

/* Takes one sample of a record. False if it cannot. */
typedef bool sample_taker(void *context, sample *taken);
/* Takes a sample again while it is disturbed, three times in all, and keeps the least disturbed. If
 * that is disturbed too, sets the record's flag. Under a flag that is set it tries only once, so
 * that a busy machine does not triple a run. False if `take` fails. */
bool sample_take_calmly(sample_taker *take, void *context, sample *kept, bool *disturbed);

#endif
