/* Shares out numbered pieces of work among threads. */
#ifndef HARNESS_REORDER_PARALLEL_H
#define HARNESS_REORDER_PARALLEL_H

#include <stddef.h>

/* The CPUs that this process may run on. */
unsigned parallel_cores(void);
/* Calls `work` once for each piece, in any order, on up to `threads` threads, of which the caller
 * is one. */
void parallel_for(unsigned threads, size_t pieces, void (*work)(void *context, size_t piece),
                  void *context);

#endif
