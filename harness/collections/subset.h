/* Some of a source's lists, numbered anew from 0. */
#ifndef HARNESS_COLLECTIONS_SUBSET_H
#define HARNESS_COLLECTIONS_SUBSET_H

#include "harness/collections/query_log.h"

/* Start with all zero, and append to `terms`. */
typedef struct subset {
    inv_buffer terms; /* uint32_t: those of the whole that are kept */
    const inv_source *whole;
    inv_source source;
} subset;

/* Sorts the terms, drops repeats and makes `source` ready. The subset must not move afterwards. */
void subset_finish(subset *self, const inv_source *whole);
/* Appends to `kept` the queries whose known terms are all in the subset, with their new numbers. */
inv_status subset_translate(const subset *self, const query_log *log, query_log *kept,
                            inv_error *error);

#endif
