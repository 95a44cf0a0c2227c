/* Makes a ds2i collection from documents, or from another engine's index. */
#ifndef HARNESS_IMPORT_IMPORT_H
#define HARNESS_IMPORT_IMPORT_H

#include "harness/import/options.h"

/* Writes every file of the collection, or none. Says what it read and left out. */
inv_status import_collection(const import_options *options, inv_error *error);

#endif
