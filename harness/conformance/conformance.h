/* The conformance suite, which built-in and outside plugins pass alike. */
#ifndef HARNESS_CONFORMANCE_CONFORMANCE_H
#define HARNESS_CONFORMANCE_CONFORMANCE_H

#include "harness/results/experiment.h"

#include <invbench/invbench.h>

/* Prints the verdict on standard output: after a failure, with the smallest failing input found.
 * Each input is tried in a child process, for at most `time_limit` seconds. */
inv_status conformance_check(inv_registry *registry, experiment_list known,
                             const inv_plugin *plugin, double time_limit, bool *passed,
                             inv_error *error);

#endif
