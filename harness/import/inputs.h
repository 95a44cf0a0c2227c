/* Finds the files of an import, in folders and archives, and hands each to its format's reader. */
#ifndef HARNESS_IMPORT_INPUTS_H
#define HARNESS_IMPORT_INPUTS_H

#include "harness/import/corpus.h"

#define INPUTS_MAX_ARCHIVE_DEPTH 4

typedef struct inputs_summary {
    const char *format; /* "pages" for text and HTML together; NULL if no file was read */
    uint64_t files;
} inputs_summary;

inv_status inputs_read(corpus *into, inputs_summary *summary, inv_error *error);

#endif
