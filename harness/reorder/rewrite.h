/* Writes a collection again, in another order. */
#ifndef HARNESS_REORDER_REWRITE_H
#define HARNESS_REORDER_REWRITE_H

#include "harness/reorder/order.h"

/* Writes to `out` every file that the collection at `job->base` has, and the mapping of its docIDs.
 * All appear together or none. `gaps` gets the mean log2 of the docID gaps before and after. */
inv_status rewrite_collection(const order_job *job, const char *out, bool replace, double gaps[2],
                              inv_error *error);

#endif
