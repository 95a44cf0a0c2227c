/* Building, verifying and timing one method, always in child processes. After any failure the
 * contender is marked failed, with a message, and does nothing more. */
#ifndef HARNESS_EXPERIMENTS_CONTENDER_H
#define HARNESS_EXPERIMENTS_CONTENDER_H

#include "harness/experiments/pass.h"
#include "harness/experiments/trial.h"

/* Builds the index, unless a sound one is at its path, and checks its lists and every answer that
 * the trial knows. Fails only for what is not the method's fault, such as a full disk. */
inv_status contender_start(contender *self, inv_error *error);
void contender_stop(contender *self);

/* What a decode, an and or an or step measures. */
index_pass contender_pass(const contender *self, const step *at, inv_mode mode);
/* One round of a timed step, with `passes` as in a sample_work. False if the contender has failed.
 */
bool contender_sample(contender *self, const step *at, inv_mode mode, uint64_t passes,
                      sample *taken);

#endif
