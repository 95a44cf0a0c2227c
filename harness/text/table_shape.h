/* What the first rows of a file show of it as a table: its separator, its header row, and what each
 * column holds. */
#ifndef HARNESS_TEXT_TABLE_SHAPE_H
#define HARNESS_TEXT_TABLE_SHAPE_H

#include "harness/text/table_rows.h"

#define TABLE_SAMPLE_BYTES (1 << 16)
#define TABLE_SEPARATORS "\t,;|"
#define TABLE_NO_COLUMN SIZE_MAX

typedef enum column_role {
    COLUMN_OTHER,
    COLUMN_ID,
    COLUMN_URL,
    COLUMN_TEXT,
    COLUMN_MAYBE_ID,  /* as "tweet_id", or pandas' unnamed index */
    COLUMN_MAYBE_TEXT /* as "description" */
} column_role;

/* The counts are of the sampled rows below the header. */
typedef struct column_facts {
    char name[64]; /* in the header row */
    column_role role;
    size_t bytes;
    unsigned phrases; /* fields of several words */
    unsigned codes;   /* of one word with a digit in it */
    unsigned wordy;   /* with more letters than digits, and neither a URL nor a bracketed list */
    bool constant, distinct; /* the latter is known only of the first column */
} column_facts;

typedef struct table_shape {
    char separator;
    size_t columns;    /* of the header, or else of most rows */
    bool has_header;   /* and not only data */
    bool known_header; /* by its names, and not only because it is unlike the rows below */
    bool row_names;    /* as R writes them: in a first column that the header lacks */
    size_t title_rows; /* above the header */
    unsigned rows;     /* sampled, below the header */
    unsigned regular;  /* of those, with `columns` fields */
    unsigned divided;  /* with two fields or more */
    unsigned keyed;    /* with a first field that is not empty, and a second */
    unsigned tight;    /* with no blank after their first separator */
    uint64_t header_hash;
    column_facts column[TABLE_MAX_COLUMNS];
} table_shape;

/* Looks at the stream's first bytes, and takes none. Chooses the one of `separators` that fits
 * best. `names`, which NULL ends, are columns that the user asked for: a row with one is the
 * header. */
inv_status table_survey(stream *in, const char *separators, const char *const *names,
                        table_shape *shape, inv_error *error);
/* Whether most rows have the same columns, or at least a tab or an id. */
bool table_is_regular(const table_shape *shape);
/* "TSV" or "CSV". */
const char *table_kind(const table_shape *shape);
/* Whether the row is the header, which files that were joined end to end repeat. */
bool table_is_header(const table_shape *shape, const table_rows *row);

/* These give TABLE_NO_COLUMN if there is none. Names match whatever their case, blanks, hyphens and
 * underscores. */
size_t table_column_with_role(const table_shape *shape, column_role role);
size_t table_column_named(const table_shape *shape, span name);
/* A user's choice: a name, or a number from 1. The error lists the columns. */
inv_status table_choose_column(const table_shape *shape, span choice, size_t *column,
                               inv_error *error);

/* Adds the column's name in quotes, or else its number, to a list as wording_append does. */
void table_append_column(char **list, const table_shape *shape, size_t column);

#endif
