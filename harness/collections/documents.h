/* What a collection says of each document: its length, in BASE.sizes, and its name, in
 * BASE.documents. */
#ifndef HARNESS_COLLECTIONS_DOCUMENTS_H
#define HARNESS_COLLECTIONS_DOCUMENTS_H

#include "base/buffer.h"
#include "harness/collections/lexicon.h"

/* Appends a uint32_t for each document. */
inv_status documents_read_lengths(const char *base, uint32_t documents, inv_buffer *lengths,
                                  inv_error *error);

bool documents_have_names(const char *base);
/* Fails without them, for an order by name. `base` is NULL for a generated collection. */
inv_status documents_require_names(const char *base, inv_error *error);
/* Fails unless the file has a line for each document. */
inv_status documents_scan_names(const char *base, uint32_t documents, line_visitor visit,
                                void *context, inv_error *error);

#endif
