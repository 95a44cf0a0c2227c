/* Whether a quote opens a field is known only once its end is found, so a row is parsed from the
 * stream's buffer, and again with more bytes if it ran off the end. CSV libraries commit at the
 * opening quote, and would join MS MARCO's passages up to the next one. */
#include "harness/text/table_rows.h"

#include "base/bits.h"
#include "base/error.h"
#include "harness/support/input/encoding.h"

enum { FIRST_FILL = 4096, ENDING_SAMPLE = 1 << 16, MAX_ID_BYTES = 256 };

typedef struct row_parser {
    table_rows *rows;
    span rest;
    char ending;
    bool ran_out; /* the outcome depends on bytes that are not buffered */
} row_parser;

static bool ends_field(row_parser *self, size_t at)
{
    span rest = self->rest;
    while (at < rest.size && (rest.at[at] == ' ' || (rest.at[at] == '\r' && self->ending == '\n')))
        at++;
    self->ran_out |= at == rest.size;
    return at == rest.size || rest.at[at] == self->rows->separator || rest.at[at] == self->ending;
}

/* An id like that of the row at hand, and then a tab. */
static bool starts_tsv_row(const row_parser *self, span line)
{
    size_t size = 0;
    while (size < INV_MIN(line.size, MAX_ID_BYTES) && !span_is_blank(line.at[size]) &&
           line.at[size] != '"')
        size++;
    return size > 0 && size < line.size && line.at[size] == '\t' &&
           span_has_digit((span){line.at, size}) == span_has_digit(table_field(self->rows, 0));
}

/* Spark and MySQL write \" for a quote inside a field. */
static bool is_escape(row_parser *self, size_t at)
{
    span rest = self->rest;
    return at + 1 < rest.size && rest.at[at + 1] == '"' &&
           (rest.at[at] == '"' ||
            (rest.at[at] == '\\' && self->rows->separator != '\t' && !ends_field(self, at + 2) &&
             (rest.at[at + 2] != '"' || ends_field(self, at + 3))));
}

/* Where the field that `rest` opens is closed, or 0. */
static size_t find_closing_quote(row_parser *self)
{
    span rest = self->rest;
    for (size_t at = 1; at < rest.size; at++) {
        char byte = rest.at[at];
        if ((byte == '"' || byte == '\\') && is_escape(self, at))
            at++;
        else if (byte == '"')
            return ends_field(self, at + 1) ? at : 0;
        else if (byte == self->ending && self->rows->separator == '\t' &&
                 starts_tsv_row(self, span_from(rest, at + 1)))
            return 0;
    }
    self->ran_out = true;
    return 0;
}

static void take_quoted(row_parser *self, size_t closing)
{
    table_rows *rows = self->rows;
    char *out = (char *)inv_buffer_end(&rows->text);
    for (size_t at = 1; at < closing; at++) {
        char byte = self->rest.at[at];
        at += (byte == '"' || byte == '\\') && is_escape(self, at);
        rows->line_ends += byte == self->ending;
        *out++ = self->rest.at[at];
    }
    rows->text.size = (size_t)(out - (char *)rows->text.data);
    self->rest = span_from(self->rest, closing + 1);
}

/* Takes a field and the byte after it, and tells whether the row goes on. */
static inv_status take_field(row_parser *self, bool *more, inv_error *error)
{
    table_rows *rows = self->rows;
    if (rows->count == 1)
        rows->padded = span_starts(self->rest, " ") || span_starts(self->rest, "\r") ||
                       span_starts(self->rest, "\n");
    while (self->rest.size > 0 && self->rest.at[0] == ' ')
        self->rest = span_from(self->rest, 1);
    bool opens = self->rest.size > 0 && self->rest.at[0] == '"';
    size_t closing = opens ? find_closing_quote(self) : 0;
    rows->unclosed |= opens && !closing;
    rows->quoted |= closing && rows->count == 0;
    INV_TRY(inv_buffer_reserve(&rows->text, closing, error));
    if (closing)
        take_quoted(self, closing);
    span rest = self->rest;
    size_t size = 0;
    while (size < rest.size && rest.at[size] != rows->separator && rest.at[size] != self->ending)
        size++;
    self->ran_out |= size == rest.size;
    *more = size < rest.size && rest.at[size] == rows->separator;
    self->rest = span_from(rest, INV_MIN(size + 1, rest.size));
    INV_TRY(inv_buffer_append(&rows->text, rest.at, size, error));
    INV_TRY(inv_buffer_append(&rows->text, " ", 1, error));
    rows->count += rows->count < TABLE_MAX_COLUMNS;
    rows->ends[rows->count - 1] = rows->text.size;
    return INV_OK;
}

static inv_status parse_row(row_parser *self, inv_error *error)
{
    table_rows *rows = self->rows;
    rows->count = rows->text.size = 0;
    rows->line_ends = 1;
    rows->quoted = rows->unclosed = false;
    /* Files that were joined end to end keep their byte-order marks. */
    if (span_starts(self->rest, "\xEF\xBB\xBF"))
        self->rest = span_from(self->rest, 3);
    for (bool more = true; more;)
        INV_TRY(take_field(self, &more, error));
    return INV_OK;
}

/* Old Macs end rows with a carriage return, and lines within a field with a line feed. */
static inv_status choose_ending(text_lines *lines, inv_error *error)
{
    INV_TRY(stream_fill(lines->in, ENDING_SAMPLE, error));
    const char *at = lines->in->at;
    size_t size = INV_MIN(stream_buffered(lines->in), ENDING_SAMPLE);
    bool returns = false;
    bool quoted = false;
    bool feeds = false;
    for (size_t i = 0; i < size && !feeds; i++) {
        quoted ^= at[i] == '"';
        feeds = at[i] == '\n' && (!quoted || !returns || at[i - 1] == '\r');
        returns |= at[i] == '\r' && i + 1 < ENDING_SAMPLE;
    }
    lines->ending = returns && !feeds ? "\r" : "\n";
    return INV_OK;
}

/* The fields are converted one by one, since their sizes change. */
static inv_status repair_encoding(table_rows *rows, inv_error *error)
{
    text_lines *lines = rows->lines;
    bool guessed = false;
    span all = {rows->text.data, rows->text.size};
    INV_TRY(encoding_repair(&all.at, &all.size, &lines->scratch, &guessed, error));
    if (!guessed)
        return INV_OK;
    if (lines->guesses++ == 0)
        lines->first_guess = lines->number;
    inv_buffer raw = rows->text;
    rows->text = (inv_buffer){0};
    inv_status status = INV_OK;
    for (size_t i = 0, start = 0; i < rows->count && status == INV_OK; i++) {
        span field = {(const char *)raw.data + start, rows->ends[i] - start};
        start = rows->ends[i];
        status = encoding_repair(&field.at, &field.size, &lines->scratch, &guessed, error);
        if (status == INV_OK)
            status = inv_buffer_append(&rows->text, field.at, field.size, error);
        rows->ends[i] = rows->text.size;
    }
    inv_buffer_free(&raw);
    return status;
}

static inv_status take_row(table_rows *rows, inv_error *error)
{
    text_lines *lines = rows->lines;
    stream *in = lines->in;
    lines->number += rows->line_ends + (lines->number == 0);
    for (size_t wanted = FIRST_FILL;; wanted = INV_MIN(2 * stream_buffered(in), lines->limit + 1)) {
        INV_TRY(stream_fill(in, wanted, error));
        row_parser parser = {rows, {in->at, stream_buffered(in)}, *lines->ending, false};
        INV_TRY(parse_row(&parser, error));
        if ((size_t)(parser.rest.at - in->at) > lines->limit)
            return TEXT_FAIL(lines, error, "the line is longer than %zu bytes, which is the limit",
                             lines->limit);
        if (!parser.ran_out || in->ended || stream_buffered(in) > lines->limit) {
            in->at = parser.rest.at;
            return INV_OK;
        }
    }
}

inv_status table_next_row(table_rows *rows, inv_error *error)
{
    if (!rows->lines->ending)
        INV_TRY(choose_ending(rows->lines, error));
    for (rows->filled = 0; rows->filled == 0;) {
        INV_TRY(stream_fill(rows->lines->in, 1, error));
        rows->count = 0;
        if (stream_buffered(rows->lines->in) == 0)
            return INV_OK;
        INV_TRY(take_row(rows, error));
        for (rows->filled = rows->count;
             rows->filled > 0 && table_field(rows, rows->filled - 1).size == 0;)
            rows->filled--;
    }
    return repair_encoding(rows, error);
}

void table_rows_free(table_rows *rows)
{
    inv_buffer_free(&rows->text);
}

span table_fields(const table_rows *rows, size_t first, size_t last)
{
    if (first >= rows->count)
        return span_of("");
    size_t start = first ? rows->ends[first - 1] : 0;
    size_t end = rows->ends[INV_MIN(last, rows->count - 1)];
    return span_trim((span){(const char *)rows->text.data + start, end - start});
}

span table_field(const table_rows *rows, size_t column)
{
    return table_fields(rows, column, column);
}
