/* Joins the shards of a run into the results that an undivided run would have. */
#ifndef HARNESS_RUN_MERGE_H
#define HARNESS_RUN_MERGE_H

#include "harness/run/options.h"

typedef struct merge_options {
    run_publisher *publish;
    const char *const *folders;
    size_t count;
    const char *out;
    bool force;
    bool mixed_machines; /* accept shards from different CPUs */
} merge_options;

/* Prints a line for each shard that is missing, doubled, unfinished or mismatched, and then fails
 * without writing. Like a run, it also fails if a record did, after writing everything. */
inv_status merge_shards(const merge_options *options, inv_error *error);

#endif
