/* A bounded sample of a collection, from which the size of a tuned index can be told quickly. */
#ifndef INV_INDEX_WRITE_TUNED_SAMPLE_H
#define INV_INDEX_WRITE_TUNED_SAMPLE_H

#include "index/write/cutter.h"

/* Start with {.cutter.encoding = ...}, a tuned one. */
typedef struct inv_sample {
    inv_cutter cutter;
    inv_buffer pieces, docids;
    uint64_t postings[INV_CLASSES];
} inv_sample;

/* Free the sample even after a failure. */
inv_status inv_sample_draw(inv_sample *sample, const inv_source *source, inv_error *error);
/* Estimates the bytes of all blocks and skip tables of docIDs, at the tuning's present rate. */
double inv_sample_bytes(inv_sample *sample);
void inv_sample_free(inv_sample *sample);

#endif
