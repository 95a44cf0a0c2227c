/* Writes the files of a collection so that all of them appear, or none. */
#ifndef HARNESS_COLLECTIONS_DS2I_WRITER_H
#define HARNESS_COLLECTIONS_DS2I_WRITER_H

#include "base/output.h"

#include <cJSON.h>

/* In the order in which they are put in place. A collection exists once its .docs does. */
typedef enum ds2i_part {
    DS2I_FREQS,
    DS2I_SIZES,
    DS2I_TERMS,
    DS2I_DOCUMENTS,
    DS2I_MAPPING, /* from the docIDs before a reordering */
    DS2I_ORIGIN,
    DS2I_DOCS,
    DS2I_PARTS
} ds2i_part;

extern const char *const ds2i_extensions[DS2I_PARTS];

typedef struct ds2i_writer {
    const char *base;
    bool replace;
    inv_output files[DS2I_PARTS];
} ds2i_writer;

/* Whether `path` is one of the files of the collection at `base`, under any name. */
bool ds2i_has_file(const char *base, const char *path);
/* Creates the folder of `base`. Fails if any part is there already, unless `replace`, and always if
 * BASE.json is something else than a collection's record. */
inv_status ds2i_check_destination(const char *base, bool replace, inv_error *error);

/* Checks the destination, and opens the parts whose bits are set. Call ds2i_writer_finish even
 * after a failure. */
inv_status ds2i_writer_open(ds2i_writer *writer, const char *base, unsigned parts, bool replace,
                            inv_error *error);
/* Writes the count, and then the values. */
inv_status ds2i_writer_sequence(ds2i_writer *writer, ds2i_part part, const uint32_t *values,
                                uint32_t count, inv_error *error);
/* Writes all of BASE.docs and, if it is open, BASE.freqs. Unless `sizes` is NULL, adds each
 * frequency to its document's there. */
inv_status ds2i_writer_lists(ds2i_writer *writer, const inv_source *source, uint32_t *sizes,
                             inv_error *error);
/* If `status` is INV_OK, replaces every file of an earlier collection at `base`. Otherwise leaves
 * them as they were, and returns it. */
inv_status ds2i_writer_finish(ds2i_writer *writer, inv_status status, inv_error *error);

/* Writes BASE.docs, BASE.freqs if the source has frequencies, BASE.sizes (each document's sum of
 * frequencies) and, unless `origin` is NULL, BASE.json. Reads each list once, in order. */
inv_status ds2i_write(const inv_source *source, const char *base, const cJSON *origin, bool replace,
                      inv_error *error);

#endif
