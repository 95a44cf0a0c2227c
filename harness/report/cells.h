/* Puts readings into table cells, in a unit that suits them. */
#ifndef HARNESS_REPORT_CELLS_H
#define HARNESS_REPORT_CELLS_H

#include "harness/results/reading.h"
#include "harness/support/output/table.h"

typedef struct unit {
    const char *name;
    double size;        /* in the unit of results.json */
    int fewer_decimals; /* than two */
} unit;

/* The largest unit in which every record that matches the pattern is at least 0.3, with no more
 * decimals than three digits of the least need. */
unit unit_for(const results *run, results_key pattern, const metric_spec *metric);

/* These add the notes that explain what they wrote. A `timed` reading carries its interval, or the
 * table says that it has none. */
void cell_set_reading(table *sheet, table_cell *cell, reading value, unit shown, bool timed);
/* Sets the record's metric against that of `base`, which may be NULL, or the record itself. */
void cell_compare(table *sheet, table_cell *cell, const results *run, const results_record *record,
                  const results_record *base, const metric_spec *metric);
/* The paper's number, and how far ours is from it. */
void cell_set_paper(table_cell *cell, double theirs, double ours, unit shown);

#endif
