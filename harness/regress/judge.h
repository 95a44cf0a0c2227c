/* Judges one metric. */
#ifndef HARNESS_REGRESS_JUDGE_H
#define HARNESS_REGRESS_JUDGE_H

#include "harness/regress/finding.h"

/* No fewer pairs of samples can show a regression. */
enum { JUDGE_ALARM_PAIRS = 9 };

/* NAN if the record lacks it, or if it is a checksum. */
double judge_value(const results_record *record, const metric_spec *metric);
/* Fills the values and the verdict of a finding that has its key, metric and threshold. */
void judge_metric(const comparison *self, finding *found);

#endif
