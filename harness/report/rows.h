/* Which methods and logs a table shows, and which record fills each cell. */
#ifndef HARNESS_REPORT_ROWS_H
#define HARNESS_REPORT_ROWS_H

#include "harness/results/results.h"

typedef enum row_set {
    ROWS_FAMILY,      /* Table 2 */
    ROWS_PARTITIONED, /* Tables 3 to 5 */
    ROWS_RIVALS,      /* Tables 6 to 8, and every preset that the paper's tables lack */
    ROWS_ALL
} row_set;

/* A new array that ends with NULL: the set's presets in the paper's order, every method that is no
 * preset, and the baseline last if the table needs it. Empty if the run has nothing for the set. */
const results_method **rows_methods(const results *run, row_set set);
/* A new array that ends with NULL: the name of every log of any collection, once. */
const char **rows_logs(const results *run);

bool rows_have(const results *run, const char *name, const char *mode);
/* The record for a key; for an engine with one way to answer, that of its only mode. */
const results_record *rows_record(const results *run, results_key key);

#endif
