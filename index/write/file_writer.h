/* Writes an index file from its encoded lists, as a stream. */
#ifndef INV_INDEX_WRITE_FILE_WRITER_H
#define INV_INDEX_WRITE_FILE_WRITER_H

#include "index/write/list_writer.h"

typedef struct inv_file_writer inv_file_writer;

/* With a NULL path, it only counts bytes. Destroy the writer even after a failure. */
inv_status inv_file_writer_open(const inv_encoding *encoding, const char *path,
                                inv_file_writer **writer, inv_error *error);
/* Takes the lists in the order of their terms. */
inv_status inv_file_writer_add(inv_file_writer *writer, const void *list, size_t size,
                               inv_error *error);
/* Adds a list writer's sums to the footer's. */
void inv_file_writer_count(inv_file_writer *writer, const inv_list_totals *totals);
/* Writes what follows the lists, and gives the bytes that count as docIDs. */
inv_status inv_file_writer_complete(inv_file_writer *writer, uint64_t *docs_bytes,
                                    inv_error *error);
inv_status inv_file_writer_commit(inv_file_writer *writer, inv_error *error);
/* Drops the file, unless it was committed. */
void inv_file_writer_destroy(inv_file_writer *writer);

#endif
