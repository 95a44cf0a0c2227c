/* WARC (ISO 28500): records of a version line, fields, an empty line and Content-Length bytes.
 * Responses, resources and conversions (Common Crawl's WET) are documents if they are HTML or text.
 * ClueWeb09's draft 0.18 has bare line feeds, and line breaks inside some URLs. */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/import/http.h"
#include "harness/support/number.h"

#include <inttypes.h>

enum { MAX_HEADER_BYTES = 1 << 20, LOOKAHEAD = 64 };

typedef struct warc {
    corpus *into;
    stream *in;
    inv_buffer fields, body;
    uint64_t length;
    bool has_length;
    uint64_t number, offset; /* of the record at hand */
} warc;

static inv_status take_line(warc *self, span *line, inv_error *error)
{
    stream *in = self->in;
    INV_TRY(stream_find(in, "\n", MAX_HEADER_BYTES, &line->size, error));
    line->size = INV_MIN(line->size + 1, stream_buffered(in));
    line->at = in->at;
    in->at += line->size;
    return INV_OK;
}

static void locate(const warc *self, inv_error *error)
{
    inv_error_prefix(error, "%s: record %" PRIu64 ", byte %" PRIu64, self->in->name, self->number,
                     self->offset);
}

static inv_status remark_on_record(warc *self, remark kind, const char *cause, inv_error *error)
{
    inv_error_set(error, "%s", cause);
    locate(self, error);
    return corpus_remark_on(self->into, kind, error);
}

static span buffered(const warc *self)
{
    return (span){self->in->at, stream_buffered(self->in)};
}

/* A version line and the start of a field. */
static bool starts_record(span text)
{
    if (text.size < 8 || memcmp(text.at, "WARC/", 5) != 0 || text.at[6] != '.')
        return false;
    text.size = INV_MIN(text.size, LOOKAHEAD);
    return span_cut(&text, '\n').size <= 10 &&
           (span_starts(text, "WARC-") || span_starts(text, "Content-"));
}

/* An empty line ends the fields, unless it stands in a URL. */
static inv_status read_fields(warc *self, inv_error *error)
{
    self->fields.size = 0;
    self->has_length = false;
    bool names_length = false;
    for (span line;;) {
        INV_TRY(stream_fill(self->in, LOOKAHEAD, error));
        if (self->fields.size > 0 && starts_record(buffered(self)))
            return INV_OK;
        INV_TRY(take_line(self, &line, error));
        if (line.size == 0)
            return INV_FAIL(error, "the file ends inside its header; it is truncated");
        if (span_trim(line).size == 0 && (names_length || stream_has(self->in, 0, "HTTP/")))
            return INV_OK;
        if (self->fields.size + line.size > MAX_HEADER_BYTES)
            return INV_FAIL(error, "its header is longer than %d bytes", MAX_HEADER_BYTES);
        INV_TRY(inv_buffer_append(&self->fields, line.at, line.size, error));
        span length = http_field(line, "content-length:");
        if (span_starts(line, "content-length:"))
            self->has_length = number_parse(length.at, length.size, &self->length);
        names_length |= span_starts(line, "content-length:");
    }
}

/* Where the first record starts that does so before `end`, or SIZE_MAX. */
static size_t find_record(span text, size_t end)
{
    if (starts_record(text))
        return 0;
    end = INV_MIN(end + strlen("WARC/"), text.size);
    for (const char *at = text.at; (at = memmem(at, (size_t)(text.at + end - at), "\nWARC/", 6));)
        if (starts_record(span_from(text, (size_t)(++at - text.at))))
            return (size_t)(at - text.at);
    return SIZE_MAX;
}

/* Without a usable length, a record ends where the next one starts, or the file ends. */
static inv_status find_end(warc *self, size_t *end, inv_error *error)
{
    for (size_t wanted = LOOKAHEAD;; wanted *= 2) {
        INV_TRY(stream_fill(self->in, wanted + LOOKAHEAD, error));
        *end = find_record(buffered(self), wanted);
        if (*end == SIZE_MAX && wanted >= stream_buffered(self->in))
            *end = stream_buffered(self->in);
        if (*end != SIZE_MAX)
            return INV_OK;
        if (wanted >= IMPORT_MAX_DOCUMENT_BYTES)
            return INV_FAIL(error, "its Content-Length is wrong, and no record follows it");
    }
}

static bool ends_with(span text, const char *ending)
{
    return text.size >= strlen(ending) &&
           span_is(span_from(text, text.size - strlen(ending)), ending);
}

/* A length is right if the next record follows it. Otherwise it would cut this page short, or
 * swallow the next one. */
static inv_status check_length(warc *self, inv_error *error)
{
    bool stated = self->has_length;
    size_t length = stated ? INV_MIN(self->length, IMPORT_MAX_DOCUMENT_BYTES + 1) : 0;
    INV_TRY(stream_fill(self->in, length + (size_t)2 * LOOKAHEAD, error));
    span text = buffered(self);
    bool cut_off = length > text.size;
    span after = span_from(text, INV_MIN(length, text.size));
    after.size = INV_MIN(after.size, (size_t)2 * LOOKAHEAD);
    span next = span_trim(after);
    if (stated && !cut_off &&
        (length < self->length || next.size == 0 || span_starts(next, "WARC/")))
        return INV_OK;
    size_t end = find_record(text, length);
    if (end == SIZE_MAX && stated) {
        /* Stray lines may follow a record that is whole. */
        if (span_starts(after, "\r\n\r\n") || span_starts(after, "\n\n"))
            return INV_OK;
        if (cut_off && !ends_with(text, "\n\r\n") && !ends_with(text, "\n\n") &&
            !ends_with(span_trim(text), "</html>"))
            return INV_FAIL(error, "the file ends inside it; it is truncated");
    }
    if (end == SIZE_MAX)
        INV_TRY(find_end(self, &end, error));
    self->length = end - (ends_with((span){self->in->at, end}, "\r\n\r\n") ? 4 : 0);
    return remark_on_record(self, REMARK_WRONG_LENGTH,
                            stated ? "its Content-Length is wrong" : "it has no Content-Length",
                            error);
}

static document_label label_of(span fields)
{
    document_label label = {.name = http_field(fields, "warc-trec-id:"),
                            .url = http_field(fields, "warc-target-uri:")};
    if (label.url.size >= 2 && label.url.at[0] == '<')
        label.url = (span){label.url.at + 1, label.url.size - 2};
    if (label.name.size == 0)
        label.name = label.url.size ? label.url : http_field(fields, "warc-record-id:");
    return label;
}

/* Takes a response's HTTP headers from `block`. For any other record, its own fields serve. */
static span take_headers(span fields, span *block)
{
    if (!span_starts(span_trim(*block), "HTTP/"))
        return fields;
    *block = span_from(*block, (size_t)(span_trim(*block).at - block->at));
    return http_take_headers(block);
}

static bool is_page(span headers, bool *html)
{
    span type = http_field(headers, "content-type:");
    *html = type.size == 0 || span_find(type, "html") < type.size;
    bool response = span_starts(span_next_field(&headers), "HTTP/");
    bool success = !response || span_starts(span_next_field(&headers), "2");
    return success && (*html || span_starts(type, "text/plain"));
}

static inv_status add_page(warc *self, span fields, bool html, inv_error *error)
{
    if (self->length > IMPORT_MAX_DOCUMENT_BYTES)
        return remark_on_record(self, REMARK_DAMAGED,
                                "the document is longer than 64 MiB, which is the limit", error);
    span page = {self->in->at, INV_MIN(self->length, stream_buffered(self->in))};
    span headers = take_headers(fields, &page);
    inv_status status =
        http_decode_body(headers, &page, IMPORT_MAX_DOCUMENT_BYTES, &self->body, error);
    /* What a server sent is no fault of the file's. */
    if (status == INV_ERROR_INPUT)
        return remark_on_record(self, REMARK_UNDECODED, "its body cannot be unpacked", error);
    INV_TRY(status);
    INV_TRY(stream_count_unpacked(self->in, page.size - INV_MIN(page.size, self->length), error));
    INV_TRY(corpus_extract(self->into, headers, html, &page, error));
    INV_TRY(corpus_add_text(self->into, page, error));
    return corpus_end_document(self->into, label_of(fields), error);
}

/* wget and wpull store their own logs and arguments as resources. */
static bool is_crawled(span fields)
{
    span type = http_field(fields, "warc-type:");
    span url = label_of(fields).url;
    return (span_is(type, "response") || span_is(type, "resource") ||
            span_is(type, "conversion")) &&
           !span_starts(url, "metadata:") && !span_starts(url, "urn:x-wpull:") &&
           !span_starts(url, "dns:") && !span_starts(url, "filedesc:");
}

static inv_status read_record(warc *self, inv_error *error)
{
    INV_TRY(read_fields(self, error));
    INV_TRY(check_length(self, error));
    span fields = {self->fields.data, self->fields.size};
    span start = {self->in->at, INV_MIN(self->length, stream_buffered(self->in))};
    bool html;
    if (is_crawled(fields) && is_page(take_headers(fields, &start), &html))
        INV_TRY(add_page(self, fields, html, error));
    else
        corpus_remark(self->into, REMARK_NOT_PAGE, 1);
    INV_TRY(stream_skip(self->in, &self->length, error));
    return self->length ? INV_FAIL(error, "the file ends inside it; it is truncated") : INV_OK;
}

static inv_status read_records(warc *self, inv_error *error)
{
    stream *in = self->in;
    for (uint64_t lines = 0;;) {
        INV_TRY(stream_skip_blanks(in, &lines, error));
        INV_TRY(stream_fill(in, strlen("WARC/"), error));
        self->offset = stream_offset(in);
        if (stream_buffered(in) == 0)
            return INV_OK;
        if (self->number == 0 && !stream_has(in, 0, "WARC/"))
            return INV_FAIL(error, "%s: byte %" PRIu64 ": not a WARC record", in->name,
                            self->offset);
        if (!stream_has(in, 0, "WARC/")) {
            corpus_remark(self->into, REMARK_BETWEEN_RECORDS, 1);
            INV_TRY(take_line(self, &(span){0}, error));
            continue;
        }
        self->number++;
        inv_status status = read_record(self, error);
        if (status == INV_ERROR_INPUT)
            locate(self, error);
        INV_TRY(status);
    }
}

inv_status read_warc(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    warc self = {.into = into, .in = in};
    inv_status status = read_records(&self, error);
    inv_buffer_free(&self.fields);
    inv_buffer_free(&self.body);
    return status;
}
