/* Checks that a plugin's hooks may run on several threads at once. */
#ifndef HARNESS_CONFORMANCE_THREADS_H
#define HARNESS_CONFORMANCE_THREADS_H

#include "harness/conformance/block_check.h"

/* The check's coder is open, and has encoded its block. */
inv_status threads_check_codec(block_check *check);
inv_status threads_check_partitioner(const inv_registry *registry, const inv_plugin *plugin,
                                     const probe *input, probe_stage *stage, inv_error *error);

#endif
