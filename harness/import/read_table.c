/* CSV and TSV: a document in each row. The columns are those that the user or a header row names.
 * Without either, the first is the id and the rest are text. */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/support/wording.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct table_reader {
    corpus *into;
    table_shape shape;
    table_rows row;
    size_t id, url, first_text, last_text;
    bool text[TABLE_MAX_COLUMNS];
    bool positional; /* nothing names the columns */
} table_reader;

static bool holds_ids(const table_shape *shape)
{
    return 2 * shape->column[0].phrases < shape->rows;
}

evidence table_evidence(const table_shape *shape)
{
    const column_facts *first = &shape->column[0];
    bool tabs = shape->separator == '\t';
    bool regular = table_is_regular(shape);
    /* A page may well start with the line "Abstract". */
    if (shape->columns == 1)
        return strcmp(first->name, "text") == 0 && shape->rows > 0 ? EVIDENCE_FAIR
               : tabs && shape->rows > 0 && 2 * shape->keyed == shape->rows && holds_ids(shape)
                   ? EVIDENCE_FAINT
                   : EVIDENCE_NONE;
    if (shape->known_header)
        return regular && shape->rows > 0 ? EVIDENCE_FAIR
               : shape->title_rows == 0   ? EVIDENCE_FAINT
                                          : EVIDENCE_NONE;
    /* Source code has tabs too, but before its lines. */
    if (!regular || 2 * shape->keyed <= shape->rows || (first->constant && shape->rows > 2))
        return EVIDENCE_NONE;
    if (10 * (shape->keyed + 1) < 9 * shape->rows)
        return tabs ? EVIDENCE_FAINT : EVIDENCE_NONE;
    bool coded = 2 * first->codes > shape->rows;
    /* In prose, a blank follows each comma. */
    bool tight = shape->regular == shape->rows && (tabs || shape->tight == shape->rows);
    if (shape->has_header || (tabs && coded) ||
        (shape->rows > 1 && (coded || tight || (tabs && holds_ids(shape)))))
        return EVIDENCE_FAIR;
    return tabs || (coded && tight) ? EVIDENCE_FAINT : EVIDENCE_NONE;
}

static bool mark_role(table_reader *self, column_role role)
{
    bool any = false;
    for (size_t i = 0; i < self->shape.columns; i++)
        any |= self->text[i] = self->shape.column[i].role == role && i != self->id;
    return any;
}

/* The columns of phrases, or else the one with the most text. */
static void mark_by_content(table_reader *self)
{
    const table_shape *shape = &self->shape;
    size_t longest = shape->columns - 1;
    bool any = false;
    for (size_t i = 0; i < shape->columns; i++) {
        const column_facts *facts = &shape->column[i];
        bool wordy = i != self->id && 2 * facts->wordy > shape->rows;
        any |= self->text[i] = wordy && 2 * facts->phrases > shape->rows;
        if (wordy && (facts->bytes > shape->column[longest].bytes ||
                      2 * shape->column[longest].wordy <= shape->rows))
            longest = i;
    }
    self->text[longest] |= !any;
}

static size_t guess_id(const table_shape *shape)
{
    size_t id = table_column_with_role(shape, COLUMN_ID);
    if (id == TABLE_NO_COLUMN)
        id = table_column_with_role(shape, COLUMN_MAYBE_ID);
    if (id != TABLE_NO_COLUMN)
        return id;
    const column_facts *first = &shape->column[0];
    if (shape->has_header)
        return first->role == COLUMN_OTHER && holds_ids(shape) && !first->constant &&
                       first->distinct
                   ? 0
                   : TABLE_NO_COLUMN;
    /* A text and then its label, unlike a title and then its text. */
    size_t rest = 0;
    for (size_t i = 1; i < shape->columns; i++)
        rest += shape->column[i].bytes;
    return shape->columns > 1 && !holds_ids(shape) && first->bytes > rest ? TABLE_NO_COLUMN : 0;
}

static inv_status choose_columns(table_reader *self, inv_error *error)
{
    const import_options *options = self->into->options;
    const table_shape *shape = &self->shape;
    self->id = guess_id(shape);
    self->url = table_column_with_role(shape, COLUMN_URL);
    if (options->id_field)
        INV_TRY(table_choose_column(shape, span_of(options->id_field), &self->id, error));
    for (const char *const *field = options->fields; *field; field++) {
        size_t column;
        INV_TRY(table_choose_column(shape, span_of(*field), &column, error));
        self->text[column] = true;
    }
    self->positional = !shape->has_header && !*options->fields && self->id == 0;
    for (size_t i = 1; self->positional && i < INV_MAX(shape->columns, (size_t)2); i++)
        self->text[i] = true;
    if (!self->positional && !*options->fields && !mark_role(self, COLUMN_TEXT) &&
        !mark_role(self, COLUMN_MAYBE_TEXT))
        mark_by_content(self);
    for (size_t i = TABLE_MAX_COLUMNS; i-- > 0;) {
        self->first_text = self->text[i] ? i : self->first_text;
        self->last_text = self->text[i] ? INV_MAX(self->last_text, i) : self->last_text;
    }
    return INV_OK;
}

static void explain(table_reader *self)
{
    const table_shape *shape = &self->shape;
    char *id = NULL;
    char *text = NULL;
    char *others = NULL;
    for (size_t i = 0; i < INV_MAX(shape->columns, self->last_text + 1); i++) {
        bool other = !self->text[i] && i != self->id && i != self->url &&
                     (shape->column[i].bytes > 0 || *shape->column[i].name);
        if (i == self->id)
            table_append_column(&id, shape, i);
        if (self->text[i] || other)
            table_append_column(other ? &others : &text, shape, i);
        corpus_remark(self->into, REMARK_OTHER_COLUMN, other);
    }
    corpus_explain(
        self->into,
        format_text("read as %s with %s header row: the name is %s%s, and the text column "
                    "%s%s%s (--id-field and --field choose others)",
                    table_kind(shape), shape->has_header ? "a" : "no",
                    id ? "column " : "the document's number", id ? id : "", text,
                    others ? "; left out: " : "", others ? others : ""),
        format_example(table_field(&self->row, self->id),
                       table_field(&self->row, self->first_text)));
    free(id);
    free(text);
    free(others);
}

static bool is_url(span field)
{
    return (span_starts(field, "http://") || span_starts(field, "https://")) &&
           !memchr(field.at, ' ', field.size);
}

/* A separator that should have been quoted most likely stands in the text. */
static inv_status add_row(table_reader *self, inv_error *error)
{
    const table_rows *row = &self->row;
    const table_shape *shape = &self->shape;
    if (row->count <= self->first_text) {
        const char *separator = row->separator == '\t' ? "tab" : "separator";
        (void)(row->count == 1
                   ? TEXT_FAIL(row->lines, error, "the line has no %s before its text", separator)
                   : TEXT_FAIL(row->lines, error, "the row ends before its text, in column %zu",
                               self->first_text + 1));
        return corpus_remark_on(self->into, REMARK_DAMAGED, error);
    }
    size_t columns = INV_MAX(shape->columns, self->last_text + 1);
    size_t extra = row->filled - INV_MIN(row->filled, columns);
    bool tabs = row->separator == '\t';
    corpus_remark(self->into, REMARK_WIDE_ROW,
                  extra > 0 && (tabs ? self->last_text + 1 < columns : !self->positional));
    corpus_remark(self->into, REMARK_UNCLOSED, row->unclosed && !tabs);
    /* MS MARCO's documents are id, URL, title and body. */
    bool has_url = self->positional && is_url(table_field(row, 1)) && table_field(row, 3).size > 0;
    size_t url = has_url ? 1 : self->url;
    for (size_t i = self->first_text + has_url; i <= self->last_text; i++)
        if (self->text[i] && i < self->last_text)
            INV_TRY(corpus_add_text(self->into, table_field(row, i), error));
    INV_TRY(corpus_add_text(self->into,
                            table_fields(row, INV_MAX(self->last_text, self->first_text + has_url),
                                         self->last_text + extra),
                            error));
    size_t id = self->id;
    id += id != TABLE_NO_COLUMN && id > self->last_text ? extra : 0;
    url += url != TABLE_NO_COLUMN && url > self->last_text ? extra : 0;
    char number[24];
    if (id == TABLE_NO_COLUMN)
        snprintf(number, sizeof number, "%" PRIu32, self->into->catalogue.documents);
    span name = id == TABLE_NO_COLUMN ? span_of(number) : table_field(row, id);
    return corpus_end_document(self->into, (document_label){name, table_field(row, url), 0}, error);
}

static inv_status add_rows(table_reader *self, const char *separators, inv_error *error)
{
    stream *in = self->row.lines->in;
    table_shape *shape = &self->shape;
    INV_TRY(table_survey(in, separators, self->into->options->fields, shape, error));
    self->row.separator = shape->separator;
    if (shape->columns == 0)
        return INV_OK;
    if (choose_columns(self, error) != INV_OK) {
        inv_error_prefix(error, "%s", in->name);
        return INV_ERROR_INPUT;
    }
    size_t skipped = shape->title_rows + shape->has_header;
    for (uint64_t number = 0;; number++) {
        INV_TRY(table_next_row(&self->row, error));
        if (self->row.count == 0)
            return INV_OK;
        corpus_remark(self->into, REMARK_TITLE_ROW, number < shape->title_rows);
        if (number == skipped)
            explain(self);
        if (number >= skipped && !table_is_header(shape, &self->row))
            INV_TRY(add_row(self, error));
    }
}

static inv_status read_table(corpus *into, stream *in, const char *separators, inv_error *error)
{
    text_lines lines;
    corpus_begin_lines(into, &lines, in);
    table_reader *self = allocate(1, sizeof *self);
    self->into = into;
    self->row.lines = &lines;
    inv_status status = add_rows(self, separators, error);
    table_rows_free(&self->row);
    free(self);
    return corpus_end_lines(into, &lines, status);
}

inv_status read_csv(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    return read_table(into, in, ",;|\t", error);
}

inv_status read_tsv(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    return read_table(into, in, "\t", error);
}
