/* Lookup tables that a codec computes in `open` and keeps as its state. */
#ifndef INV_CODECS_KERNELS_TABLES_H
#define INV_CODECS_KERNELS_TABLES_H

#include "base/error.h"

#include <stdlib.h>

/* A shuffle index that gives a zero byte. */
enum { INV_SHUFFLE_ZERO = 0x80 };

/* Allocates `size` bytes on a cache line, for `fill` to set. The codec's `close` is `free`. */
static inline inv_status inv_tables_open(size_t size, void (*fill)(void *tables), void **state,
                                         inv_error *error)
{
    *state = aligned_alloc(64, (size + 63) / 64 * 64);
    if (!*state)
        return INV_FAIL_MEMORY(error);
    fill(*state);
    return INV_OK;
}

#endif
