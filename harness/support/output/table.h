/* A table, built once as cells and then written in any format. Text is copied and made printable
 * as it is added, and each writer escapes it, so users' names may go anywhere. */
#ifndef HARNESS_SUPPORT_OUTPUT_TABLE_H
#define HARNESS_SUPPORT_OUTPUT_TABLE_H

#include "base/error.h"

#include <stdio.h>

/* The parts of a cell, each aligned down its column: "12.3", "[12.1, 12.6]", "(+8%)". */
typedef enum table_part { TABLE_VALUE, TABLE_SPREAD, TABLE_CHANGE, TABLE_PARTS } table_part;

typedef enum table_align {
    TABLE_NUMBERS, /* to the right */
    TABLE_NAMES,   /* to the left */
    TABLE_PROSE    /* to the left, wrapped */
} table_align;

/* Colour that repeats what a cell's text says. */
typedef enum table_tone { TABLE_PLAIN, TABLE_GOOD, TABLE_BAD, TABLE_DOUBTFUL } table_tone;

/* A cell's number at full precision, for CSV. */
typedef struct table_number {
    const char *name; /* a static string; "" for the cell's value */
    double value;
} table_number;

typedef struct table_cell {
    char *parts[TABLE_PARTS]; /* NULL where there is none */
    table_number *numbers;
    size_t number_count;
    table_tone tone;
} table_cell;

typedef struct table_column {
    char *group; /* a heading over neighbouring columns, or NULL */
    char *title;
    table_align align;
} table_column;

typedef struct table_row {
    char *section; /* a heading over neighbouring rows, or NULL */
    bool minor;    /* a remark on the row above */
    table_cell *cells;
} table_row;

typedef struct table {
    char *name;   /* for files and links: letters, digits and dashes */
    char *number; /* "Table 3", or NULL */
    char *title;
    const char *section_title; /* what the sections are, where a format makes them a column */
    table_column *columns;
    size_t column_count;
    table_row *rows;
    size_t row_count;
    char **notes;
    size_t note_count;
    struct table *next; /* for the owner's list */
} table;

table *table_create(const char *name, const char *number, const char *title, ...) INV_PRINTF(3, 4);
/* Frees the table and all that follow it. Accepts NULL. */
void table_destroy(table *first);
/* Puts the table, unless it is NULL, at the end of a list. */
void table_append(table **first, table *added);

/* Add every column before the first row. */
void table_add_column(table *sheet, const char *group, table_align align, const char *title, ...)
    INV_PRINTF(4, 5);
/* Returns the row's cells, which stay where they are. */
table_cell *table_add_row(table *sheet, const char *section, bool minor);
/* Does nothing if the table has that note already. Notes with one first word stay together. */
void table_add_note(table *sheet, const char *format, ...) INV_PRINTF(2, 3);

void table_set(table_cell *cell, table_part part, const char *format, ...) INV_PRINTF(3, 4);
/* Ignores NAN. */
void table_set_number(table_cell *cell, const char *name, double value);
/* A whole number with its digits grouped, or "n/a" for NAN. */
void table_set_count(table_cell *cell, double count);

void table_write_terminal(const table *sheet, FILE *out);
void table_write_markdown(const table *sheet, FILE *out);
/* Floats that need the booktabs and graphicx packages. */
void table_write_latex(const table *sheet, FILE *out);
void table_write_csv(const table *sheet, FILE *out);
void table_write_html(const table *sheet, FILE *out);

/* ---- For writers ---- */

/* The number of columns from `column` on that share its group; 1 if it has none. */
size_t table_group_span(const table *sheet, size_t column);
bool table_has_groups(const table *sheet);
bool table_has_sections(const table *sheet);
bool table_starts_section(const table *sheet, size_t row);
/* The terminal width of the widest such part in the column; 0 if no cell has it. */
size_t table_part_width(const table *sheet, size_t column, table_part part);
/* The number of parts that the column shows: its value, and each other that some cell has. */
size_t table_part_count(const table *sheet, size_t column);
bool table_shows_part(const table *sheet, size_t column, table_part part);

#endif
