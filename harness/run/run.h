/* A run: config, collections, build, verify, measure, results.json, report. */
#ifndef HARNESS_RUN_RUN_H
#define HARNESS_RUN_RUN_H

#include "harness/config/config.h"

#define RUN_MAX_SHARDS 10000

typedef struct run_options {
    const char *config;
    const char *out;     /* NULL: a new folder under results/ */
    const char *cache;   /* NULL: the user's cache folder */
    const char *scratch; /* a folder for timed builds and other passing files; NULL: `out` */
    bool no_cache, resume, force, dry_run;
    uint32_t shard, shards; /* counted from 1; 1 of 1 is the whole */
} run_options;

/* The quick checks: loads the config, and opens its collections and logs. Free it either way. */
inv_status run_open_config(config *run, const char *path, inv_error *error);
/* Fails too if any record is a failed one, after all else is measured and reported. */
inv_status run_config(const run_options *options, inv_error *error);

#endif
