/* A run: config, collections, build, verify, measure, results.json, report. */
#ifndef HARNESS_RUN_RUN_H
#define HARNESS_RUN_RUN_H

#include "harness/config/load.h"
#include "harness/run/options.h"

/* The quick checks: loads the config, and opens its collections and logs. Free it either way. */
inv_status run_open_config(config *run, const char *path, inv_error *error);
/* Fails too if any record is a failed one, after all else is measured and reported. */
inv_status run_config(const run_options *options, inv_error *error);

#endif
