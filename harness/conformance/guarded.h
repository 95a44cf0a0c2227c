/* A buffer that ends at a page that cannot be touched, so that one byte too many is a crash. */
#ifndef HARNESS_CONFORMANCE_GUARDED_H
#define HARNESS_CONFORMANCE_GUARDED_H

#include "base/error.h"

/* All zero is empty. Its pages last until the process ends. */
typedef struct guarded {
    void *data;
    uint8_t *region; /* with a guard page at each end */
    size_t room;
    size_t alignment; /* of the data, or 0; may be set before guarded_reset */
    size_t spare;     /* the bytes that alignment leaves between the data and the guard page */
} guarded;

/* Makes `data` exactly `size` bytes, all set to `fill`. */
inv_status guarded_reset(guarded *buffer, size_t size, uint8_t fill, inv_error *error);
/* Whether the bytes just before the data, and the spare ones, are as guarded_reset left them. */
bool guarded_is_intact(const guarded *buffer);

#endif
