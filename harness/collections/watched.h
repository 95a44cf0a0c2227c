/* A source that shows progress as it is read. */
#ifndef HARNESS_COLLECTIONS_WATCHED_H
#define HARNESS_COLLECTIONS_WATCHED_H

#include "harness/support/message.h"

typedef struct watched {
    inv_source source;
    const inv_source *inner;
    const char *doing;
    progress bar;
    uint64_t postings, seen;
    uint64_t next_look; /* at the clock, in postings */
} watched;

/* The struct must not move afterwards. End with progress_end on its bar. */
void watched_begin(watched *self, const inv_source *inner, uint64_t postings, const char *doing);

#endif
