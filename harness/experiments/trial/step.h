/* Does one step of a run. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_STEP_H
#define HARNESS_EXPERIMENTS_TRIAL_STEP_H

#include "harness/experiments/trial/trial.h"

/* Adds its records. A method that fails gets failed records, and costs no more. */
inv_status step_measure(const trial *shared, const step *at, inv_error *error);

#endif
