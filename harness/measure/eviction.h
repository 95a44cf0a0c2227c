/* Empties the CPU's caches by reading other memory, which works alike for every engine and CPU. */
#ifndef HARNESS_MEASURE_EVICTION_H
#define HARNESS_MEASURE_EVICTION_H

#include "base/error.h"

/* All zero is none. */
typedef struct eviction {
    uint8_t *memory;
    size_t bytes;
} eviction;

/* Sized for the CPU that the process is on. Its later children share the memory. */
inv_status eviction_create(eviction *self, inv_error *error);
void eviction_run(const eviction *self);
void eviction_free(eviction *self);

#endif
