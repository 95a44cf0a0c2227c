/* A comparison for people, and for other programs. */
#ifndef HARNESS_REGRESS_OUTPUTS_H
#define HARNESS_REGRESS_OUTPUTS_H

#include "harness/regress/comparison.h"
#include "harness/support/output/table.h"

/* Regressions first. Unless `all`, it holds only what moved, and only the first of many gains. */
table *outputs_table(const comparison *compared, bool all);
/* Its parts, for other tables of findings. */
void outputs_add_columns(table *sheet);
void outputs_add_row(table *sheet, const char *section, const finding *found);
/* These are new strings: "and, web, trec05, daat", and "+21.0% (+18.2% to +24.9%)". */
char *outputs_subject(results_key key);
char *outputs_change(const finding *found);

/* A test case for each finding. */
void outputs_write_junit(const comparison *compared, FILE *out);
/* The new side's values, as github-action-benchmark's customSmallerIsBetter tool reads them. */
void outputs_write_github(const comparison *compared, FILE *out);
/* The same in the Bencher Metric Format. */
void outputs_write_bencher(const comparison *compared, FILE *out);

#endif
