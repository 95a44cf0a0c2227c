/* A source whose documents have new numbers. */
#ifndef HARNESS_REORDER_RENUMBERED_H
#define HARNESS_REORDER_RENUMBERED_H

#include "base/buffer.h"

/* It must not move, and its inputs must outlive it. */
typedef struct renumbered {
    inv_source source;
    const inv_source *old;
    const uint32_t *docids; /* the new one of each old one */
    inv_buffer room;
} renumbered;

void renumbered_begin(renumbered *self, const inv_source *old, const uint32_t *docids);
void renumbered_free(renumbered *self);

/* The mean over all postings of log2 of the docID gap; 0 without postings. */
inv_status mean_log_gap(const inv_source *source, double *mean, inv_error *error);

#endif
