/* Encodes whole lists: tag, skip tables and blocks. */
#ifndef INV_INDEX_WRITE_LIST_WRITER_H
#define INV_INDEX_WRITE_LIST_WRITER_H

#include "index/write/encoding.h"

/* Sums over the lists written. */
typedef struct inv_list_totals {
    uint64_t postings;
    uint64_t freqs_bytes;
    uint64_t model_bits[2];
    uint32_t longest_list;
} inv_list_totals;

/* One thread's working memory. Start with {.cutter.encoding = ...}. */
typedef struct inv_list_writer {
    inv_cutter cutter;
    inv_list_totals totals;
    inv_buffer payloads[2], entries[2];
} inv_list_writer;

/* Appends the list to `out`. */
inv_status inv_list_write(inv_list_writer *writer, uint32_t term, const inv_list *list,
                          inv_buffer *out, inv_error *error);
void inv_list_writer_free(inv_list_writer *writer);

#endif
