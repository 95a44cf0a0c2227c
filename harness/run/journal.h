/* A run's results.json while it grows. It is a whole, valid file after every step. */
#ifndef HARNESS_RUN_JOURNAL_H
#define HARNESS_RUN_JOURNAL_H

#include "harness/measure/pin.h"
#include "harness/results/folder.h"
#include "harness/run/plan.h"
#include "harness/run/run.h"

/* A document with no records yet. `pinned` may be NULL. */
cJSON *journal_create(const plan *steps, const run_options *options, const pin *pinned,
                      const counter_plan *counters, uint64_t code_version);
/* Replaces `*journal` with the one at `path`, and crosses off its steps. Fails if that comes from
 * another config, other data, other code, another shard or another kind of machine. */
inv_status journal_resume(cJSON **journal, const char *path, plan *steps, inv_error *error);

typedef enum journal_aspect {
    JOURNAL_WORK = 1, /* the config, the data, the code and the number of shards */
    JOURNAL_SHARD = 2,
    JOURNAL_MACHINE = 4,
    JOURNAL_ALL = 7
} journal_aspect;

/* A phrase for the first of these aspects that two runs differ in, or NULL. */
const char *journal_difference(const cJSON *one, const cJSON *other, unsigned aspects);

/* These add warnings: of timed builds that use the network; of rows that are not compared fairly.
 */
void journal_note_disks(cJSON *journal, const plan *steps, const char *scratch);
inv_status journal_note_fairness(cJSON *journal, inv_error *error);

/* Notes that the step is done. */
void journal_cross_off(cJSON *journal, plan *steps, size_t number);
/* Saves it and writes the report; then fails if any record did. */
inv_status journal_finish(cJSON *journal, const results_folder *folder, inv_error *error);

#endif
