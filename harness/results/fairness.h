/* Finds where a run does not compare its methods on equal terms. Returned strings are new. */
#ifndef HARNESS_RESULTS_FAIRNESS_H
#define HARNESS_RESULTS_FAIRNESS_H

#include "harness/results/results.h"

/* Adds a warning for each finding. */
void fairness_warn(results *run);
/* Removes those warnings, before the run is narrowed to some of its methods. */
void fairness_forget(results *run);

/* Why this CRoaring is no yardstick on a machine of that level; NULL if it is one. Accepts NULL. */
char *fairness_judge_croaring(const char *version, const char *isa, const char *machine_isa);
/* Why the times of the key's experiment, collection and log are those of queries that the CPU has
 * learnt; NULL if they are not. */
char *fairness_judge_replay(const results *run, results_key key);

#endif
