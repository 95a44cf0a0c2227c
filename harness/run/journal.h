/* A run's results.json while it grows. It is a whole, valid file after every step. */
#ifndef HARNESS_RUN_JOURNAL_H
#define HARNESS_RUN_JOURNAL_H

#include "harness/measure/pin.h"
#include "harness/run/plan.h"
#include "harness/run/run.h"

/* A document with no records yet. `pinned` may be NULL. */
cJSON *journal_create(const plan *steps, const run_options *options, const pin *pinned,
                      const counter_plan *counters, uint64_t code_version);
/* Replaces `*journal` with the one at `path`, and crosses off its steps. Fails if that comes from
 * another config, other data, other code, another shard or another kind of machine. */
inv_status journal_resume(cJSON **journal, const char *path, plan *steps, inv_error *error);
/* Notes that the step is done. */
void journal_cross_off(cJSON *journal, plan *steps, size_t number);
size_t journal_failures(const cJSON *journal);

#endif
