/* The reader of each form of log, and what they share. */
#ifndef HARNESS_COLLECTIONS_QUERY_FORMS_H
#define HARNESS_COLLECTIONS_QUERY_FORMS_H

#include "base/error.h"
#include "harness/collections/query_text.h"
#include "harness/support/input/text.h"

/* Joins the names in a spec's `field`. */
#define QUERY_FIELD_JOINER '+'

typedef struct query_reader {
    const query_log_spec *spec;
    query_file *file;
    text_lines lines;
    bool bare;     /* the queries are known to be without their ids */
    char *reading; /* how the log was understood, if that is worth saying */
} query_reader;

/* Adds a query that starts at the line at hand. */
inv_status query_reader_add(query_reader *self, span id, span text, inv_error *error);
/* Appends to the last query's text, after a blank. */
inv_status query_reader_extend(query_reader *self, span text, inv_error *error);
/* Says how the log was understood. If that was a `choice` among its parts, the results say it too.
 */
void query_reader_explain(query_reader *self, bool choice, const char *format, ...)
    INV_PRINTF(3, 4);

/* Whether the first bytes of a log are topics, or other markup. */
bool query_topics_detect(span start);
inv_status query_topics_read(query_reader *reader, inv_error *error);
inv_status query_json_read(query_reader *self, inv_error *error);
/* Reads nothing unless the log is a table. */
inv_status query_table_read(query_reader *reader, bool *is_table, inv_error *error);
inv_status query_lines_read(query_reader *self, inv_error *error);
/* Once all are read: takes the ids from the queries' text, and tells term ids from words. */
inv_status query_lines_finish(query_reader *self, inv_error *error);

#endif
