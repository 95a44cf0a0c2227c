/* Writes the files of a collection so that all of them appear, or none. */
#ifndef HARNESS_COLLECTIONS_DS2I_WRITER_H
#define HARNESS_COLLECTIONS_DS2I_WRITER_H

#include "base/output.h"

/* In the order in which they are put in place. A collection exists once its .docs does. */
typedef enum ds2i_part {
    DS2I_FREQS,
    DS2I_SIZES,
    DS2I_TERMS,
    DS2I_DOCUMENTS,
    DS2I_ORIGIN,
    DS2I_DOCS,
    DS2I_PARTS
} ds2i_part;

typedef struct ds2i_writer {
    const char *base;
    inv_output files[DS2I_PARTS];
} ds2i_writer;

/* Opens the parts whose bits are set. Call ds2i_writer_finish even after a failure. */
inv_status ds2i_writer_open(ds2i_writer *writer, const char *base, unsigned parts,
                            inv_error *error);
/* Writes the count, and then the values. */
inv_status ds2i_writer_sequence(ds2i_writer *writer, ds2i_part part, const uint32_t *values,
                                uint32_t count, inv_error *error);
inv_status ds2i_writer_list(ds2i_writer *writer, const inv_list *list, inv_error *error);
/* If `status` is INV_OK, replaces every file of an earlier collection at `base`. Otherwise leaves
 * them as they were, and returns it. */
inv_status ds2i_writer_finish(ds2i_writer *writer, inv_status status, inv_error *error);

#endif
