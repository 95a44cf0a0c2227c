/* What machine this is, and what about it may disturb a measurement. */
#ifndef HARNESS_MEASURE_MACHINE_H
#define HARNESS_MEASURE_MACHINE_H

#include "harness/measure/pin.h"
#include "harness/support/json.h"

/* As docs/results.md describes it. `pinned` is NULL for a process that is not pinned. */
cJSON *machine_describe(const pin *pinned);
/* An array of sentences. */
cJSON *machine_warnings(const pin *pinned);

/* Whether the file or folder is on a network file system. */
bool machine_is_remote(const char *path);

/* Starts the count of this process's peak resident memory anew, and reads it. */
void machine_reset_peak_memory(void);
double machine_peak_memory(void);

#endif
