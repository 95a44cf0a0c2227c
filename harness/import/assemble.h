/* Merges a corpus's runs into the files of a collection, with its documents in their final order.
 */
#ifndef HARNESS_IMPORT_ASSEMBLE_H
#define HARNESS_IMPORT_ASSEMBLE_H

#include "harness/collections/ds2i_writer.h"
#include "harness/import/corpus.h"

typedef struct collection_totals {
    uint32_t documents, terms;
    uint64_t postings;
    uint64_t checksum; /* of the lists */
} collection_totals;

/* Writes every part that is open, but for the origin. */
inv_status assemble_collection(corpus *from, ds2i_writer *writer, collection_totals *totals,
                               inv_error *error);

#endif
