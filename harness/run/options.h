/* What the command line says about a run. */
#ifndef HARNESS_RUN_OPTIONS_H
#define HARNESS_RUN_OPTIONS_H

#include "base/error.h"

#define RUN_MAX_SHARDS 10000

/* Writes the report of the results that have just been saved in the folder. */
typedef inv_status run_publisher(const char *folder, inv_error *error);

typedef struct run_options {
    run_publisher *publish;
    const char *config;
    const char *out;     /* NULL: a new folder under results/ */
    const char *cache;   /* NULL: the user's cache folder */
    const char *scratch; /* a folder for timed builds and other passing files; NULL: `out` */
    bool no_cache, resume, force, dry_run;
    uint32_t shard, shards; /* counted from 1; 1 of 1 is the whole */
} run_options;

#endif
