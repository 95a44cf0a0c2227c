/* Which methods and logs a table shows, and which record fills each cell. */
#ifndef HARNESS_REPORT_ROWS_H
#define HARNESS_REPORT_ROWS_H

#include "harness/results/results.h"

typedef enum row_set {
    ROWS_FAMILY,      /* Table 2 */
    ROWS_PARTITIONED, /* Tables 3 to 5 */
    ROWS_RIVALS,      /* Tables 6 to 8 */
    ROWS_ALL
} row_set;

/* A new array that ends with NULL: those of the paper's rows that the run has, in the paper's
 * order, or else all methods. Empty if the run has nothing for the set. */
const results_method **rows_methods(const results *run, row_set set);
/* Whether the run has every one of the paper's rows. */
bool rows_are_complete(const results *run, row_set set);
/* The row that the others are compared with: the run's baseline if it is one of them, and otherwise
 * the paper's. NULL if there is none, as in Table 2. */
const results_method *rows_baseline(const results *run, row_set set);
/* A new array that ends with NULL: the name of every log of any collection, once. */
const char **rows_logs(const results *run);

bool rows_have(const results *run, const char *name, const char *mode);
/* True if some record has the number, or would have had it but for a failure. */
bool rows_measured(const results *run, results_key pattern, const char *metric);
/* The least k of a ranked query that is over `after`; 0 if there is none. */
double rows_next_k(const results *run, const experiment *kind, double after);
/* Any record of that k and algorithm, or NULL. */
const results_record *rows_ranked(const results *run, const experiment *kind, double k,
                                  const char *algorithm);
/* The record for a key; for an engine with one way to answer, that of its only mode. */
const results_record *rows_record(const results *run, results_key key);

#endif
