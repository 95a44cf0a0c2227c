/* Writes an index file from its encoded lists, as a stream. */
#ifndef INV_INDEX_WRITE_FILE_WRITER_H
#define INV_INDEX_WRITE_FILE_WRITER_H

#include "index/write/list_writer.h"

typedef struct inv_file_writer inv_file_writer;

inv_status inv_file_writer_open(const inv_encoding *encoding, const char *path,
                                inv_file_writer **writer, inv_error *error);
/* Takes the lists in the order of their terms. */
inv_status inv_file_writer_add(inv_file_writer *writer, const void *list, size_t size,
                               inv_error *error);
/* Adds a list writer's sums to the footer's. */
void inv_file_writer_count(inv_file_writer *writer, const inv_list_totals *totals);
/* Completes the file if `status` is INV_OK, and drops it if not. Frees the writer, which may be
 * NULL, and returns the final status. */
inv_status inv_file_writer_close(inv_file_writer *writer, inv_status status, inv_error *error);

#endif
