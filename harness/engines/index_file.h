/* Builds and opens a method's index, through its engine. */
#ifndef HARNESS_ENGINES_INDEX_FILE_H
#define HARNESS_ENGINES_INDEX_FILE_H

#include "harness/config/method.h"

/* Writes the index and syncs it; a failure leaves `path` as it was. */
inv_status method_build(const method *self, const inv_source *source, const char *path,
                        inv_error *error);
/* Close the index with the engine's `close`. */
inv_status method_open(const method *self, const char *path, void **index, inv_error *error);

#endif
