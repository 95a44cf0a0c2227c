/* Does one step of a run. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_STEP_H
#define HARNESS_EXPERIMENTS_TRIAL_STEP_H

#include "harness/experiments/trial/trial.h"

/* Adds its records. A method that fails gets failed records, and costs no more. */
inv_status step_measure(const trial *shared, const step *at, inv_error *error);
/* What one sample gives for a metric whose source is FROM_PACE or a later one. */
double step_sampled_value(const step *at, const metric_spec *metric, const sample *taken);

#endif
