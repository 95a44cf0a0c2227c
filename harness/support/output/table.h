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

/* What a page needs to compare a cell with that of any other row. */
typedef struct table_basis {
    bool is_set, timed;
    double value;
    const double *rounds; /* not copied */
    size_t round_count;
} table_basis;

typedef struct table_cell {
    char *parts[TABLE_PARTS]; /* NULL where there is none */
    char *brief_change;       /* for an abridged table; NULL if the change is brief already */
    table_number *numbers;
    size_t number_count;
    table_tone tone;
    table_basis basis;
    bool contends, best; /* see table_mark_best */
} table_cell;

typedef struct table_column {
    char *group; /* a heading over neighbouring columns, or NULL */
    char *title;
    table_align align;
} table_column;

typedef struct table_row {
    char *section;   /* a heading over neighbouring rows, or NULL */
    bool minor;      /* a remark on the row above */
    const char *key; /* what the row is about, such as a method's name; or NULL. Not copied. */
    bool strong;     /* highlighted */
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
    char **briefs;  /* of each note: its short form, or NULL if it can be left out */
    char **in_full; /* the notes, once table_abridge has put the briefs in their place */
    size_t full_count;
    const char *baseline; /* the key of the row that the changes are against; or NULL */
    bool abridged;
    size_t heading_columns; /* the first so many repeat down the rows: see table_fold */
    struct table *next;     /* for the owner's list */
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
/* The same, for a note that an abridged table replaces with `brief`; NULL leaves it out. */
void table_add_long_note(table *sheet, const char *brief, const char *format, ...) INV_PRINTF(3, 4);

void table_set(table_cell *cell, table_part part, const char *format, ...) INV_PRINTF(3, 4);
/* Takes over the two strings, of which `brief` may be NULL. */
void table_set_change(table_cell *cell, char *change, char *brief);
/* Ignores NAN. */
void table_set_number(table_cell *cell, const char *name, double value);
/* NAN if the cell has none of that name. */
double table_get_number(const table_cell *cell, const char *name);
/* A whole number with its digits grouped, or "n/a" for NAN. */
void table_set_count(table_cell *cell, double count);

/* In each column of each section, marks the least of the cells that contend, if several do:
 * in bold, or with a * in a terminal. */
void table_mark_best(table *sheet);
/* Drops the spreads, and shortens the changes and the notes. CSV loses nothing. */
void table_abridge(table *sheet);
/* A new table with the text of these columns and rows (NULL: all), and no notes. */
table *table_excerpt(const table *sheet, const bool *columns, const bool *rows);
/* The same for a table with heading columns, which become the headings of its sections. */
table *table_fold(const table *sheet);

void table_write_terminal(const table *sheet, FILE *out);
/* The same in fewer columns, with units on a line of their own, and without the notes. */
void table_write_compact(const table *sheet, FILE *out);
void table_write_markdown(const table *sheet, FILE *out);
/* Floats that need the booktabs and graphicx packages. */
void table_write_latex(const table *sheet, FILE *out);
/* The same for a paper of two columns: set in 8 points and never scaled. Each float takes one
 * column or both, and a table that is wider still goes on in the next. */
void table_write_latex_paper(const table *whole, FILE *out);
void table_write_csv(const table *sheet, FILE *out);
void table_write_html(const table *sheet, FILE *out);

/* The columns of a terminal that the compact table takes, less its title. */
size_t table_compact_width(const table *sheet);

/* ---- For writers ---- */

/* The number of columns from `column` on that share its group; 1 if it has none. */
size_t table_group_span(const table *sheet, size_t column);
/* The "[ms]" at the end of a column's title, or else the title's end. */
const char *table_unit(const char *title);
/* A new string: the title without that. */
char *table_bare_title(const char *title);
bool table_has_best(const table *sheet);
bool table_has_groups(const table *sheet);
bool table_has_sections(const table *sheet);
bool table_starts_section(const table *sheet, size_t row);
/* The terminal width of the widest such part in the column; 0 if no cell has it. */
size_t table_part_width(const table *sheet, size_t column, table_part part);
/* The number of parts that the column shows: its value, and each other that some cell has. */
size_t table_part_count(const table *sheet, size_t column);
/* The same for `count` columns together. */
size_t table_parts_in(const table *sheet, size_t first, size_t count);
bool table_shows_part(const table *sheet, size_t column, table_part part);

/* The notes on the best cells, where they are starred and where they are bold. */
#define TABLE_BEST_STAR "* marks the best of its column."
#define TABLE_BEST_NOTE "A bold number is the best of its column."

#endif
