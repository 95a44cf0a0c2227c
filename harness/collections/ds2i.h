/* Collections in the binary format of ds2i and PISA: BASE.docs, and BASE.freqs if it exists. */
#ifndef HARNESS_COLLECTIONS_DS2I_H
#define HARNESS_COLLECTIONS_DS2I_H

#include "harness/support/json.h"

/* BASE.EXTENSION, as a new string. `base` may also be the path of the .docs file. */
char *ds2i_path(const char *base, const char *extension);

typedef struct ds2i_reader ds2i_reader;

/* Walks the lengths of both files, so that a truncated or mismatched pair fails here. `base` may
 * also be the path of the .docs file. Memory is the longest list plus under a byte a term. */
inv_status ds2i_open(const char *base, ds2i_reader **reader, inv_error *error);
void ds2i_close(ds2i_reader *reader);
/* Its `read` checks every list that it gives. It reads with pread into buffers of its own, so a
 * forked process may go on using it and the files never count as resident memory. */
const inv_source *ds2i_source(const ds2i_reader *reader);
uint64_t ds2i_postings(const ds2i_reader *reader);
/* Drops the collection's files from the page cache, and from the reader's buffers. */
void ds2i_evict(ds2i_reader *reader);

#endif
