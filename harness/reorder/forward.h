/* A forward index: each document's terms. */
#ifndef HARNESS_REORDER_FORWARD_H
#define HARNESS_REORDER_FORWARD_H

#include <invbench/plugin.h>

/* All zero is empty. Terms of one document alone are left out, and the others are numbered from 0.
 */
typedef struct forward_index {
    uint32_t terms;
    uint64_t *starts; /* by docID, in `words` */
    uint32_t *lengths;
    uint32_t *words;
} forward_index;

/* Reads the source twice. Free the index even after a failure. */
inv_status forward_index_build(forward_index *self, const inv_source *source, inv_error *error);
void forward_index_free(forward_index *self);

#endif
