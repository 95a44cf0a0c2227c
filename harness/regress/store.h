/* A history's store: STORE/runs/NUMBER-COMMIT/results.json, each a run with its "commit" added. */
#ifndef HARNESS_REGRESS_STORE_H
#define HARNESS_REGRESS_STORE_H

#include "harness/results/experiment.h"

#define STORE_MAX_RUNS 100000

/* All zero is empty. */
typedef struct store {
    char **folders; /* oldest first */
    size_t count;
} store;

/* A folder that has no runs yet is an empty store. */
void store_list(store *self, const char *path);
void store_free(store *self);
/* Puts the run last. With `force`, one of the same commit is replaced where it stands. */
inv_status store_add(const char *path, const char *run_folder, experiment_list known,
                     const char *commit, bool force, inv_error *error);

#endif
