/* The text of each query in a log, without the query ids, the header row or the JSON around it. */
#ifndef HARNESS_COLLECTIONS_QUERY_FILE_H
#define HARNESS_COLLECTIONS_QUERY_FILE_H

#include "harness/collections/query_log.h"
#include "harness/text/span.h"

#define QUERY_MAX_LINE_BYTES (1 << 20)
#define QUERY_MAX_LOG_BYTES (1 << 30) /* of its text, and of its table of queries */

typedef struct query_text {
    uint64_t line;
    span text;
} query_text;

/* All zero is an empty file. */
typedef struct query_file {
    inv_buffer text;
    inv_buffer queries; /* query_text */
    size_t count;
    bool term_ids; /* and not words */
} query_file;

/* Free the file even after a failure. */
inv_status query_file_load(const query_log_spec *spec, query_file *file, inv_error *error);
void query_file_free(query_file *file);

#endif
