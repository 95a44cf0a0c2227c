/* The colour and the shape that a method has in every figure. */
#ifndef HARNESS_RESULTS_MARKS_H
#define HARNESS_RESULTS_MARKS_H

#include "harness/results/results.h"
#include "harness/support/output/scatter/point.h"

#include <stdio.h>

#define MARKS_COLUMNS "colour\tmarker"

typedef struct mark {
    const char *colour;
    scatter_shape shape;
} mark;

/* A ready method has its own in every run. The others take theirs in the run's order, and the
 * methods of a sweep share one. */
mark marks_of(const results *run, const results_method *method);
/* Of a preset, or "bitmap". */
mark marks_of_preset(const char *preset);
/* For a figure with a key, in which even the methods of a sweep differ: writes a tab and the two
 * fields of MARKS_COLUMNS. A marker is one of gnuplot's point types. */
void marks_write(const results *run, const results_method *method, FILE *out);

#endif
