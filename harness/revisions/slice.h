/* Times a part of a pass. A shared machine changes its speed within milliseconds, so two revisions
 * meet the same machine only if they take turns more often than that. */
#ifndef HARNESS_REVISIONS_SLICE_H
#define HARNESS_REVISIONS_SLICE_H

#include "harness/experiments/trial/contender.h"

/* Answers the pass's next `steps` queries or lists, but stops at its end. From its start, steps
 * enough for several passes make that many whole ones. Sets `passes` to the number that ended, and
 * `seconds` to the time for each of them, or for the part. */
contender_work slice_take;

#endif
