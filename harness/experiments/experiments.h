/* The experiments. Each is defined as experiment_NAME, in a file of its own; this list registers
 * it, and gives the order of a run. */
#ifndef HARNESS_EXPERIMENTS_EXPERIMENTS_H
#define HARNESS_EXPERIMENTS_EXPERIMENTS_H

#include "harness/results/experiment.h"

// clang-format off
#define EXPERIMENTS(EXPERIMENT) \
    EXPERIMENT(space) \
    EXPERIMENT(build) \
    EXPERIMENT(decode) \
    EXPERIMENT(decode_freqs) \
    EXPERIMENT(and) \
    EXPERIMENT(and_freqs) \
    EXPERIMENT(or) \
    EXPERIMENT(top_k) \
    EXPERIMENT(density) \
    EXPERIMENT(jumps) \
    EXPERIMENT(next_geq)
// clang-format on

#define DECLARE_EXPERIMENT(name) extern const experiment experiment_##name;
EXPERIMENTS(DECLARE_EXPERIMENT)

#define EXPERIMENT_ADDRESS(name) &experiment_##name,
static const experiment *const experiments[] = {EXPERIMENTS(EXPERIMENT_ADDRESS) NULL};

#endif
