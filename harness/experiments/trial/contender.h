/* Building, verifying and timing one method, always in child processes. After any failure the
 * contender is marked failed, with a message, and does nothing more. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_CONTENDER_H
#define HARNESS_EXPERIMENTS_TRIAL_CONTENDER_H

#include "harness/experiments/trial/pass.h"
#include "harness/experiments/trial/trial.h"

/* Builds the index, unless a sound one is at its path, and checks its lists and every answer that
 * the trial knows. Fails only for what is not the method's fault, such as a full disk. */
inv_status contender_start(contender *self, inv_error *error);
void contender_stop(contender *self);

/* What a step with `ask` measures. */
index_pass contender_pass(const contender *self, const step *at, const variant *how);
/* These are false if the contender has failed. The first takes one round of a timed step, with
 * `passes` as in a sample_work. The second gives each query's seconds, from a pass of their own. */
bool contender_sample(contender *self, const step *at, const variant *how, uint64_t passes,
                      sample *taken);
bool contender_clock(contender *self, const step *at, const variant *how, uint64_t passes,
                     double *seconds);

/* Runs work that times itself in the contender's process. The state is copied there and back. */
typedef struct contender_state {
    index_pass pass;
    uint64_t steps, passes;
    double seconds;
} contender_state;
typedef inv_status contender_work(contender_state *state, inv_error *error);
bool contender_call(contender *self, const step *at, const variant *how, contender_work *work,
                    contender_state *state);

#endif
