/* Times two revisions in turns, for as long as their comparison is unsure. */
#ifndef HARNESS_REVISIONS_INTERLEAVE_H
#define HARNESS_REVISIONS_INTERLEAVE_H

#include "harness/config/measure.h"
#include "harness/regress/thresholds.h"
#include "harness/revisions/revision.h"

typedef struct interleaving {
    const revision *both;
    const measure_config *measure;
    const thresholds *limits;
    double extra_seconds; /* for the rounds after the first JUDGE_ALARM_PAIRS; or NAN */
} interleaving;

/* Leaves each revision's run in its OUT/1, and tells the most rounds that a record took. */
inv_status interleave(const interleaving *job, size_t *rounds, inv_error *error);

#endif
