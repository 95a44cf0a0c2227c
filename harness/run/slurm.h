/* A run as a Slurm job array of shards, and a job that then merges them. */
#ifndef HARNESS_RUN_SLURM_H
#define HARNESS_RUN_SLURM_H

#include "harness/run/run.h"

/* What Slurm's default MaxArraySize allows. */
#define SLURM_MAX_SHARDS 1000

typedef struct slurm_options {
    run_options run; /* `shards` may be 0, for one a step; a dry run writes the scripts only */
    bool shared;     /* do not ask for whole nodes */
    const char *const *sbatch_options;
    size_t sbatch_count;
} slurm_options;

/* Prints the ids of the two jobs. */
inv_status slurm_submit(const slurm_options *options, inv_error *error);

#endif
