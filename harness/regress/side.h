/* One side of a comparison: a run, or several runs of the same thing. */
#ifndef HARNESS_REGRESS_SIDE_H
#define HARNESS_REGRESS_SIDE_H

#include "harness/results/results.h"

#define SIDE_MAX_RUNS 100

/* All zero is empty. */
typedef struct side {
    results *runs; /* the first describes them all */
    size_t count;
} side;

/* Reads folder/results.json or, without one, that of each folder inside. Free the side even after a
 * failure. */
inv_status side_load(side *self, const char *folder, experiment_list known, inv_error *error);
void side_free(side *self);

/* The first run's record, unless another run failed there (its record) or lacks it (NULL). */
const results_record *side_record(const side *self, results_key key);
/* Whether each is one run, and sample i of a record was taken beside sample i of the other's. */
bool side_is_paired(const side *one, const side *other);

#endif
