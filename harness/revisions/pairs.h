/* The asking end of protocol.h: one server for each revision, which take samples in turns. */
#ifndef HARNESS_REVISIONS_PAIRS_H
#define HARNESS_REVISIONS_PAIRS_H

#include "harness/measure/calibration.h"
#include "harness/results/results.h"
#include "harness/revisions/revision.h"

enum { MOST_PAIRS = 101 };

/* Start with the first three members. */
typedef struct servers {
    const revision *both;
    calibration *yardstick;
    size_t first; /* the revision that starts first, and goes first in each pair */
    pid_t processes[REVISIONS];
    FILE *sockets[REVISIONS];
} servers;

/* One revision's sample: the sum of its slices. */
typedef struct paired_sample {
    cJSON *metrics;
    double passes;
    bool disturbed;
} paired_sample;

/* The samples of one record. They end at the first error. */
typedef struct pairs {
    paired_sample samples[MOST_PAIRS][REVISIONS];
    double speeds[MOST_PAIRS]; /* the calibration's time after each pair */
    size_t count;
    char *errors[REVISIONS]; /* why the method failed, or NULL */
} pairs;

/* Stop them even after a failure. */
inv_status servers_start(servers *self, const results_key *records, size_t count, inv_error *error);
void servers_stop(servers *self);

/* Takes an odd number of pairs of the record at `place`, for about `seconds`. Free them even after
 * a failure. */
inv_status pairs_take(servers *from, size_t place, double seconds, pairs *taken, inv_error *error);
double pairs_value(const pairs *self, size_t pair, size_t which, const char *metric);
/* The pair whose ratio is the median one. */
size_t pairs_middle(const pairs *self, const char *metric);
void pairs_free(pairs *self);

#endif
