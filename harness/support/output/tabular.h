/* The parts of a LaTeX tabular, which latex.c and latex_paper.c put into floats. */
#ifndef HARNESS_SUPPORT_OUTPUT_TABULAR_H
#define HARNESS_SUPPORT_OUTPUT_TABULAR_H

#include "harness/support/output/table.h"

typedef struct tabular {
    const table *sheet;
    const double *wraps; /* for each column, the ems at which it wraps, or 0 */
    bool for_paper;      /* one size of type, no margins, and units on a line of their own */
} tabular;

/* From \begin{tabular} to \end{tabular}, with the rows from `first` up to `end`. */
void tabular_write(const tabular *shape, size_t first, size_t end, FILE *out);
/* The caption; and the label, unless the float continues an earlier one. */
void tabular_write_caption(const table *sheet, bool continued, FILE *out);
/* Where a float that starts at row `first` and has room for `rows` ends: between sections if it
 * can, and never before a minor row. */
size_t tabular_end(const table *sheet, size_t first, size_t rows);

#endif
