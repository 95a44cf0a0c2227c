/* The sentences that go with a report. Each function returns a new cJSON array of strings. */
#ifndef HARNESS_REPORT_REMARKS_H
#define HARNESS_REPORT_REMARKS_H

#include "harness/results/results.h"

/* The run's own warnings, what is unfair in it, its failures, and samples that contradict their
 * metric. */
cJSON *remarks_warnings(const results *run);
/* The tables and figures that the run has no experiment or method for. */
cJSON *remarks_omissions(const results *run);
/* Does nothing if the array has that sentence already. */
void remarks_add(cJSON *remarks, const char *format, ...) INV_PRINTF(2, 3);

#endif
