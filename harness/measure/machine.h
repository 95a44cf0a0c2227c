/* What machine this is, and what about it may disturb a measurement. */
#ifndef HARNESS_MEASURE_MACHINE_H
#define HARNESS_MEASURE_MACHINE_H

#include "harness/measure/pin.h"
#include "harness/results/results.h"

/* Sets the machine, and adds its warnings. `pinned` is NULL for a process that is not pinned. */
void machine_describe(const pin *pinned, results *run);

/* Whether the file or folder is on a network file system. */
bool machine_is_remote(const char *path);

/* Starts the count of this process's peak resident memory anew, and reads it. */
void machine_reset_peak_memory(void);
double machine_peak_memory(void);

#endif
