/* The header row of a tab-separated file of documents or queries, known by its column names. */
#ifndef HARNESS_TEXT_TABLE_HEADER_H
#define HARNESS_TEXT_TABLE_HEADER_H

#include "base/error.h"
#include "harness/support/input/span.h"

#include <stdint.h>

/* Sets of the first 64 columns, the first column in the lowest bit. */
typedef struct table_header {
    uint64_t id, url, text, other;
} table_header;

/* True if the row names an id column and a text column. */
bool table_header_parse(span row, table_header *header);
/* Sees whether a row, which `before` others precede, is the header or repeats it. Start with a
 * header of zeros. Fails for a header under a title, which would have been taken for data. */
inv_status table_header_take(span row, uint64_t before, table_header *header, bool *taken,
                             inv_error *error);
/* The row's field in the first of a set of columns; empty if there is none. One pair of quotes
 * around all of it, as R and spreadsheets write, is taken off. */
span table_field(span row, uint64_t columns);

#endif
