/* Makes two calls overlap at a chosen point, whatever the scheduler does and however many CPUs
 * there are. */
#ifndef HARNESS_CONFORMANCE_OVERLAP_H
#define HARNESS_CONFORMANCE_OVERLAP_H

#include "base/error.h"

typedef void overlap_work(void *context);

/* Calls `work` on `first`, and stops it when it touches one of the pages from `trap` on. While it
 * stands, another thread does all of `work` on `second`. If that thread does not end within a
 * second, it is taken to wait for a lock: the first goes on, and `*locked` is set. */
inv_status overlap_run(overlap_work *work, void *first, void *second, void *trap, size_t bytes,
                       bool *locked, inv_error *error);

#endif
