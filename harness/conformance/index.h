/* Checks a plugin inside a whole index. */
#ifndef HARNESS_CONFORMANCE_INDEX_H
#define HARNESS_CONFORMANCE_INDEX_H

#include "harness/conformance/probe.h"
#include "harness/results/experiment.h"

inv_status probe_index(const inv_registry *registry, experiment_list known,
                       const inv_plugin *plugin, const probe *input, const char *folder,
                       probe_stage *stage, inv_error *error);

#endif
