/* Times the methods of a step against each other. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_ROUNDS_H
#define HARNESS_EXPERIMENTS_TRIAL_ROUNDS_H

#include "harness/experiments/trial/trial.h"

/* A method in one variant. */
typedef struct entrant {
    contender *who;
    const variant *how;
    sample *samples; /* by round */
    bool disturbed;
    double *query_seconds; /* of each query in the first clocked pass, then in the next... */
    size_t clocked;
} entrant;

typedef struct rounds {
    entrant *entrants;
    size_t entrant_count;
    uint32_t count;
    arena memory;
} rounds;

/* Lists the step's entrants and, if it has rounds, takes them. Free the memory afterwards. */
void rounds_take(const trial *shared, const step *at, rounds *taken);

#endif
