/* What differs between two runs, and whether that is a regression. */
#ifndef HARNESS_REGRESS_COMPARISON_H
#define HARNESS_REGRESS_COMPARISON_H

#include "harness/regress/finding.h"

/* The arguments must outlive the comparison. */
void comparison_make(comparison *self, const side *before, const side *after,
                     const thresholds *limits);
void comparison_free(comparison *self);

#endif
