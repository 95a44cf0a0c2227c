/* Counts the instructions of one pass with Valgrind's callgrind, for machines without a PMU.
 * Valgrind cannot join a running process, so it starts "invbench counted-pass" on a job file. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_CALLGRIND_H
#define HARNESS_EXPERIMENTS_TRIAL_CALLGRIND_H

#include "harness/experiments/trial/trial.h"

/* Whether the config asks for it, and PAPI does not count the step's instructions. */
bool callgrind_is_wanted(const trial *shared, const step *at);
inv_status callgrind_count(const contender *who, const step *at, const variant *how,
                           double *instructions, inv_error *error);

/* The side that Valgrind runs. `files` are the job, the index and then the plugins. */
inv_status callgrind_serve(experiment_list known, const char *const *files, size_t count,
                           inv_error *error);

#endif
