/* Each metric of a store over its commits. A step is a commit that a comparison with the one before
 * calls a regression or an improvement. */
#ifndef HARNESS_REGRESS_HISTORY_H
#define HARNESS_REGRESS_HISTORY_H

#include "harness/regress/thresholds.h"

/* Prints the steps, and writes history.html and figures/ into the store. */
inv_status history_draw(const char *path, const thresholds *limits, inv_error *error);

#endif
