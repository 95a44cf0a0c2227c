/* The rows of CSV and TSV files. A field in double quotes may hold separators, line ends and
 * doubled quotes. Many TSV files quote nothing, so a quote that is not closed in that way is just
 * text. */
#ifndef HARNESS_TEXT_TABLE_ROWS_H
#define HARNESS_TEXT_TABLE_ROWS_H

#include "harness/support/input/text.h"

/* The last of these also holds all later fields. */
#define TABLE_MAX_COLUMNS 256

/* Start with {.lines, .separator}. `lines` gives the stream and the limit on a row's size. Its
 * `number` is the line where the row at hand starts, and its `guesses` count rows. */
typedef struct table_rows {
    text_lines *lines;
    char separator;
    size_t count;  /* the row's fields; 0 past the last row */
    size_t filled; /* those up to the last that is not blank */
    bool quoted;   /* its first field */
    bool padded;   /* a blank stands before its second */
    bool unclosed; /* a field starts with a quote that was taken as text */
    size_t ends[TABLE_MAX_COLUMNS];
    inv_buffer text;
    uint64_t line_ends;
} table_rows;

/* Reads the next row that is not blank. */
inv_status table_next_row(table_rows *rows, inv_error *error);
void table_rows_free(table_rows *rows);

/* As UTF-8, without quotes and outer blanks; empty if the row has no such column. */
span table_field(const table_rows *rows, size_t column);
/* The fields from `first` to `last`, with a blank between them. */
span table_fields(const table_rows *rows, size_t first, size_t last);

#endif
