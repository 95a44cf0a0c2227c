/* The right answers to a step's queries. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_ANSWERS_H
#define HARNESS_EXPERIMENTS_TRIAL_ANSWERS_H

#include "harness/experiments/trial/trial.h"

/* Fills the step's answers, if it asks queries. Call before any contender starts. */
inv_status answers_find(const trial *shared, step *at, inv_error *error);
/* What one pass gives: all its values, one hash of them and their sum. Lists have only a count. */
query_answer answers_total(const step *at, const variant *how);
/* One for each query. */
const query_answer *answers_of(const step *at, const variant *how);

#endif
