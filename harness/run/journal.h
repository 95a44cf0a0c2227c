/* A run's results while they grow. They are saved, whole and valid, after every step. */
#ifndef HARNESS_RUN_JOURNAL_H
#define HARNESS_RUN_JOURNAL_H

#include "harness/measure/pin.h"
#include "harness/run/options.h"
#include "harness/run/plan.h"

/* Results with no records yet. `pinned` may be NULL. */
void journal_create(results *run, const plan *steps, const run_options *options, const pin *pinned,
                    const counter_plan *counters, uint64_t code_version);
/* Loads the folder's results into `earlier`, to go on with in place of `fresh`, and crosses off
 * their steps. Fails if they come from another config, other data, other code, another shard or
 * CPU. */
inv_status journal_resume(results *earlier, const results *fresh, const char *folder, plan *steps,
                          inv_error *error);
/* Warns of timed builds that use the network. */
void journal_note_disks(results *run, const plan *steps, const char *scratch);
/* Notes that the step is done. */
void journal_cross_off(results *run, const plan *steps, step *done);
/* Saves and publishes the results; then fails if any record did. */
inv_status journal_finish(results *run, const char *folder, run_publisher *publish,
                          inv_error *error);

#endif
