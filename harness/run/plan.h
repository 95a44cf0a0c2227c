/* The steps of a run, and how long and how large they may be. */
#ifndef HARNESS_RUN_PLAN_H
#define HARNESS_RUN_PLAN_H

#include "harness/experiments/trial/trial.h"
#include "harness/support/message.h"

/* Steps are numbered the same way in every shard: by collection, experiment and log. */
typedef struct plan {
    const config *config;
    step *steps;
    size_t count;

    const collection *indexing; /* whose indexes are being made */
    progress bar;
    double work, work_done; /* in rough seconds */
    double share;           /* of the work, before the piece at hand */
} plan;

void plan_create(plan *self, const config *from, uint32_t shard, uint32_t shards);
void plan_free(plan *self);

/* Whether a wanted step needs the collection's indexes. */
bool plan_needs_indexes(const plan *self, const collection *input);
/* Lists the wanted steps on standard output, with the disk that they need. */
void plan_print(const plan *self);

/* Starts showing progress through the wanted steps; the other two are a trial's hooks. */
void plan_begin(plan *self);
void plan_announce(void *listener, const step *at, const method *who, uint32_t round);
void plan_announce_wait(void *listener, const char *what, double seconds, double limit);

#endif
