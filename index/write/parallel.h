/* Encodes a collection's lists on several threads, and writes them in order. */
#ifndef INV_INDEX_WRITE_PARALLEL_H
#define INV_INDEX_WRITE_PARALLEL_H

#include "index/write/file_writer.h"

inv_status inv_write_in_parallel(const inv_encoding *encoding, const inv_source *source,
                                 unsigned threads, inv_file_writer *file, inv_error *error);

#endif
