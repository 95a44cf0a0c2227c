/* Logs in CSV or TSV. A header row names the query's column. Without one, it is the first column of
 * phrases, which passes over ids, priorities, dates, counts, languages, URLs and lists of answers.
 */
#include "harness/collections/query_forms.h"

#include "harness/support/wording.h"
#include "harness/text/table_shape.h"

#include <stdlib.h>

enum { MOST_JOINED = 8 };

typedef struct query_table {
    query_reader *reader;
    table_shape shape;
    table_rows row;
    size_t id, text[MOST_JOINED], text_count;
} query_table;

static bool is_wordy(const table_shape *shape, size_t column)
{
    const column_facts *facts = &shape->column[column];
    return 2 * facts->wordy > shape->rows &&
           !(facts->constant && shape->rows > 2 && !facts->phrases);
}

static size_t guess_text(const table_shape *shape, size_t id)
{
    size_t first = TABLE_NO_COLUMN;
    for (size_t i = 0; i < shape->columns; i++) {
        if (i == id || !is_wordy(shape, i))
            continue;
        if (shape->column[i].phrases > 0)
            return i;
        first = first == TABLE_NO_COLUMN ? i : first;
    }
    return first;
}

static size_t named_text(const table_shape *shape)
{
    static const char *const names[] = {"query", "query text", "title", "question"};
    size_t column = TABLE_NO_COLUMN;
    for (size_t i = 0; i < INV_COUNT(names) && column == TABLE_NO_COLUMN; i++)
        column = table_column_named(shape, span_of(names[i]));
    if (column == TABLE_NO_COLUMN)
        column = table_column_with_role(shape, COLUMN_TEXT);
    return column == TABLE_NO_COLUMN ? table_column_with_role(shape, COLUMN_MAYBE_TEXT) : column;
}

static size_t guess_id(const query_log_spec *spec, const table_shape *shape)
{
    const column_facts *first = &shape->column[0];
    size_t id = table_column_with_role(shape, COLUMN_ID);
    if (id != TABLE_NO_COLUMN || first->role == COLUMN_TEXT || shape->columns == 1)
        return id;
    bool named = first->phrases == 0 && !shape->has_header && shape->separator == '\t' &&
                 guess_text(shape, 0) != TABLE_NO_COLUMN &&
                 shape->column[guess_text(shape, 0)].phrases > 0;
    bool coded = 2 * first->codes > shape->rows && (first->distinct || !shape->has_header);
    return spec->query_ids || first->role == COLUMN_MAYBE_ID || coded || named ? 0
                                                                               : TABLE_NO_COLUMN;
}

/* In a plain log, tabs may divide words, and some queries have a comma. */
static bool is_evident(const query_table *self)
{
    const table_shape *shape = &self->shape;
    const stream *in = self->row.lines->in;
    if (shape->columns == 1)
        return shape->known_header && shape->rows > 0 &&
               (span_starts(span_of(shape->column[0].name), "quer") ||
                span_is(span_of(shape->column[0].name), "question"));
    if (shape->known_header)
        return shape->separator == '\t' ||
               (table_is_regular(shape) &&
                (shape->rows > 0 || (shape->title_rows == 0 && self->id != TABLE_NO_COLUMN)));
    size_t text = self->text[0];
    if (text == TABLE_NO_COLUMN || !table_is_regular(shape) ||
        self->reader->spec->terms == QUERY_TERMS_IDS)
        return false;
    if (shape->has_header)
        return true;
    bool only_words = true;
    for (size_t i = self->id == 0; i < shape->columns; i++)
        only_words &= is_wordy(shape, i) && shape->column[i].phrases == 0;
    if (shape->separator == '\t')
        return 2 * shape->regular > shape->rows &&
               !(only_words && (self->id != 0 || shape->columns > 2));
    span start = {in->at, stream_buffered(in)};
    span first = span_cut(&start, shape->separator);
    if (shape->divided < shape->rows || memchr(first.at, ':', first.size))
        return false;
    if (self->id == 0)
        return shape->column[0].distinct && (shape->rows > 1 || shape->tight > 0);
    return shape->rows > 1 && shape->tight == shape->rows && !is_wordy(shape, shape->columns - 1);
}

static inv_status choose_asked(query_table *self, inv_error *error)
{
    span rest = span_of(self->reader->spec->field);
    for (self->text_count = 0; rest.size > 0; self->text_count++) {
        if (self->text_count == MOST_JOINED)
            return INV_FAIL(error, "at most %d columns can be joined", MOST_JOINED);
        size_t *column = &self->text[self->text_count];
        INV_TRY(table_choose_column(&self->shape, span_trim(span_cut(&rest, QUERY_FIELD_JOINER)),
                                    column, error));
        self->id = self->id == *column ? TABLE_NO_COLUMN : self->id;
    }
    return INV_OK;
}

static void explain(const query_table *self)
{
    const table_shape *shape = &self->shape;
    char *text = NULL;
    for (size_t i = 0; i < self->text_count; i++)
        table_append_column(&text, shape, self->text[i]);
    bool choice = shape->columns > 1 + (size_t)(self->id != TABLE_NO_COLUMN);
    query_reader_explain(self->reader, choice, "the query is column %s of %zu in a %s file", text,
                         shape->columns, table_kind(shape));
    if (shape->has_header && (!shape->known_header || shape->columns == 1 || shape->title_rows))
        query_reader_explain(self->reader, false, "row %zu is the header", shape->title_rows + 1);
    free(text);
}

static inv_status add_row(query_table *self, inv_error *error)
{
    const table_rows *row = &self->row;
    bool tabs = row->separator == '\t';
    if (self->reader->file->count == 0 && row->filled == 1 &&
        span_starts(table_field(row, 0), "# "))
        return INV_OK;
    INV_TRY(query_reader_add(self->reader, table_field(row, self->id), span_of(""), error));
    for (size_t i = 0; i < self->text_count; i++) {
        size_t column = self->text[i];
        if (column >= row->count && row->count == 1)
            return TEXT_FAIL(row->lines, error, "the line has no %s, unlike most of the log",
                             tabs ? "tab" : "separator");
        if (column >= row->count)
            return TEXT_FAIL(row->lines, error, "the row has no column %zu", column + 1);
        if (row->filled > self->shape.columns && column + 1 < self->shape.columns && !tabs)
            return TEXT_FAIL(row->lines, error,
                             "the row has too many fields; put quotes around one "
                             "that holds a separator");
        bool last = column + 1 == self->shape.columns;
        INV_TRY(query_reader_extend(self->reader,
                                    table_fields(row, column, last ? SIZE_MAX : column), error));
    }
    return INV_OK;
}

static inv_status read_table(query_table *self, bool *is_table, inv_error *error)
{
    const query_log_spec *spec = self->reader->spec;
    table_shape *shape = &self->shape;
    stream *in = self->row.lines->in;
    char *asked =
        spec->field ? format_text("%.*s", (int)strcspn(spec->field, "+"), spec->field) : NULL;
    inv_status status =
        table_survey(in, TABLE_SEPARATORS, (const char *const[]){asked, NULL}, shape, error);
    free(asked);
    INV_TRY(status);
    self->row.separator = shape->separator;
    self->id = guess_id(spec, shape);
    self->text[0] = named_text(shape);
    self->text_count = 1;
    if (self->text[0] == TABLE_NO_COLUMN)
        self->text[0] = guess_text(shape, self->id);
    *is_table = shape->columns > 0 && (spec->field || is_evident(self));
    if (!*is_table)
        return INV_OK;
    if (spec->field && choose_asked(self, error) != INV_OK) {
        inv_error_prefix(error, "%s", in->name);
        return INV_ERROR_INPUT;
    }
    explain(self);
    /* The query's column may itself be "id:words". */
    self->reader->bare = shape->has_header || self->id != TABLE_NO_COLUMN;
    for (size_t number = 0;; number++) {
        INV_TRY(table_next_row(&self->row, error));
        if (self->row.count == 0)
            return INV_OK;
        if (number >= shape->title_rows + shape->has_header && !table_is_header(shape, &self->row))
            INV_TRY(add_row(self, error));
    }
}

inv_status query_table_read(query_reader *reader, bool *is_table, inv_error *error)
{
    query_table *self = allocate(1, sizeof *self);
    self->reader = reader;
    self->row.lines = &reader->lines;
    inv_status status = read_table(self, is_table, error);
    table_rows_free(&self->row);
    free(self);
    return status;
}
