/* Gives a collection of a run the order that its config asks for. */
#ifndef HARNESS_RUN_ORDERING_H
#define HARNESS_RUN_ORDERING_H

#include "harness/collections/collection.h"

/* Does nothing without an order. Otherwise writes the lists to `base`, and reads them from there
 * on. The result of graph bisection is kept in the file `cached`, and taken from there if it is
 * sound. */
inv_status ordering_apply(collection *input, const char *base, const char *cached,
                          inv_error *error);

#endif
