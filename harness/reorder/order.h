/* Chooses new numbers for a collection's documents. */
#ifndef HARNESS_REORDER_ORDER_H
#define HARNESS_REORDER_ORDER_H

#include "harness/collections/collection.h"

typedef struct order_job {
    const inv_source *source;
    const char *base; /* the collection with the names; may be NULL */
    const char *name; /* for messages */
    document_order order;
    uint64_t seed;
    unsigned threads;
} order_job;

/* Writes the new docID of each old one. Bisection leaves an order that it cannot better as it is.
 */
inv_status order_find(const order_job *job, uint32_t *docids, inv_error *error);

/* The names of all documents. All zero is empty. */
typedef struct name_list {
    inv_buffer text;
    inv_buffer ends; /* size_t */
} name_list;

inv_status name_list_read(name_list *names, const char *base, uint32_t documents, inv_error *error);
span name_list_at(const name_list *names, uint32_t docid);
void name_list_free(name_list *names);

#endif
