/* One trip of an experiment's `ask` through a log or the lists, whether it is timed or counted. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_PASS_H
#define HARNESS_EXPERIMENTS_TRIAL_PASS_H

#include "harness/engines/verify.h"

typedef struct index_pass {
    const opened_index *opened;
    operation *ask;
    const variant *how;
    const query_log *log; /* NULL: each term alone */
    size_t count;         /* of queries or terms */
    query_answer expected;
    const size_t *order; /* of the queries; NULL for the log's own */
    double *seconds;     /* if not NULL, gets each query's time */

    size_t done;
    query_answer total;
} index_pass;

/* Goes on to the query at place `end`. At the last, fails unless the totals are the expected ones,
 * and starts over. */
inv_status index_pass_advance(index_pass *pass, size_t end, inv_error *error);
/* All the way. `pass` is an index_pass. */
inv_status index_pass_run(void *pass, inv_error *error);

#endif
