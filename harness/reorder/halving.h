/* One step of graph bisection: divides some documents into two halves, so that each term's
 * documents are together as far as may be. */
#ifndef HARNESS_REORDER_HALVING_H
#define HARNESS_REORDER_HALVING_H

#include "harness/reorder/forward.h"

/* Some consecutive places of the order. Their documents' terms are numbered from 0 for them alone.
 */
typedef struct document_range {
    size_t first, count;
    uint32_t terms;
} document_range;

/* What all steps share. Steps on different ranges may run at once. */
typedef struct halver {
    forward_index forward;
    uint32_t *order; /* the old docID at each place */
    float *steps;    /* by d: d log2(d + 1) - (d - 1) log2(d) */
} halver;

/* Free it even after a failure. */
inv_status halver_create(halver *self, const inv_source *source, uint32_t *order, inv_error *error);
void halver_free(halver *self);

/* Each half keeps its documents in their order. The result does not depend on `threads`. False if
 * memory ran out. */
bool halver_split(const halver *self, document_range whole, unsigned threads,
                  document_range halves[2]);

#endif
