/* Formats that are recognised but not read, so that a refusal can name them. */
#ifndef HARNESS_SUPPORT_INPUT_FOREIGN_H
#define HARNESS_SUPPORT_INPUT_FOREIGN_H

#include "harness/support/input/stream.h"

typedef enum foreign_kind {
    FOREIGN_DATA, /* may hold a whole data set */
    FOREIGN_FILE, /* one document, or no text at all */
    FOREIGN_TEXT  /* text with a structure of its own */
} foreign_kind;

typedef struct foreign_format {
    const char *name;   /* follows "it is" */
    const char *advice; /* the way forward */
    foreign_kind kind;
} foreign_format;

/* Judges an unpacked stream by its first bytes, and takes none. Gives NULL for any other format. */
inv_status foreign_detect(stream *in, const foreign_format **found, inv_error *error);

#define FOREIGN_FAIL(in, format, error)                                                            \
    INV_FAIL(error, "%s: it is %s, which is not read; %s", (in)->name, (format)->name,             \
             (format)->advice)

#endif
