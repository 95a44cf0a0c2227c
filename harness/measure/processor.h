/* What one CPU is. `root` is where /proc and /sys are: "" for this machine. */
#ifndef HARNESS_MEASURE_PROCESSOR_H
#define HARNESS_MEASURE_PROCESSOR_H

#include <stdbool.h>
#include <stddef.h>

/* A new string. The cores of one machine may differ, so `cpu` says which. */
char *processor_name(const char *root, int cpu);
bool processor_is_virtual(const char *root);
/* The bytes of all the caches that it reads data through; 0 if the system does not say. */
size_t processor_cache_bytes(const char *root, int cpu);

#endif
