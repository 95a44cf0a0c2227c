/* The colour and the marker that a method has in every figure. */
#ifndef HARNESS_RESULTS_MARKS_H
#define HARNESS_RESULTS_MARKS_H

#include "harness/results/results.h"

#include <stdio.h>

#define MARKS_COLUMNS "colour\tmarker"

/* These write a tab and the two fields of MARKS_COLUMNS. A marker is one of gnuplot's point types
 * or a letter. Presets have theirs in every run; other methods get letters in the run's order. */
void marks_write(const results *run, const results_method *method, FILE *out);
/* For a preset, or "bitmap". */
void marks_write_preset(const char *preset, FILE *out);

#endif
