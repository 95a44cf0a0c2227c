/* A failing input, and how it is shown. */
#ifndef HARNESS_CONFORMANCE_FAILURE_H
#define HARNESS_CONFORMANCE_FAILURE_H

#include "harness/conformance/probe.h"

typedef struct failure {
    probe input; /* as the plugin got it */
    probe_stage stage;
    inv_error cause;
} failure;

/* On standard output. */
void failure_print(const failure *self, const inv_plugin *plugin);

#endif
