/* Builds a table with a row for each method and a group of columns for each collection. */
#ifndef HARNESS_REPORT_TABLES_GRID_H
#define HARNESS_REPORT_TABLES_GRID_H

#include "harness/report/cells.h"
#include "harness/report/paper.h"
#include "harness/report/rows.h"

#define GRID_MAX_QUANTITIES 4

typedef struct quantity {
    const char *experiment, *metric;
} quantity;

typedef struct grid {
    const char *name, *number, *title;
    row_set rows;
    quantity quantities[GRID_MAX_QUANTITIES];
    /* For queries. If they are all that it shows, the table has a section for each log; otherwise
     * it takes one log of each collection. */
    const char *mode;
} grid;

/* NULL if the run has no such rows or records. A table with a number also gets the paper's cells,
 * under those of a collection that is one of the paper's. */
table *grid_build(const results *run, const paper *printed, const grid *layout);

#endif
