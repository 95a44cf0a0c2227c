/* WARC (ISO 28500): records of a version line, fields, an empty line and Content-Length bytes.
 * Responses, resources and conversions (Common Crawl's WET) are documents if they are HTML or text.
 * ClueWeb09's draft 0.18 has bare line feeds, and line breaks inside some URLs. */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/import/http.h"
#include "harness/support/number.h"

#include <inttypes.h>

enum { MAX_HEADER_BYTES = 1 << 20, HTTP_SAMPLE = 1 << 16 };

typedef struct warc {
    corpus *into;
    stream *in;
    inv_buffer fields, body;
    uint64_t length;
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

static inv_status read_fields(warc *self, inv_error *error)
{
    self->fields.size = 0;
    bool has_length = false;
    for (span line;;) {
        INV_TRY(take_line(self, &line, error));
        if (line.size == 0)
            return INV_FAIL(error, "the file ends inside its header; it is truncated");
        if (has_length && span_trim(line).size == 0)
            return INV_OK;
        if (self->fields.size > 0 && span_starts(line, "WARC/"))
            return INV_FAIL(error, "it has no Content-Length");
        if (self->fields.size + line.size > MAX_HEADER_BYTES)
            return INV_FAIL(error, "its header is longer than %d bytes", MAX_HEADER_BYTES);
        INV_TRY(inv_buffer_append(&self->fields, line.at, line.size, error));
        span length = http_field(line, "content-length:");
        if (length.size > 0 && !number_parse(length.at, length.size, &self->length))
            return INV_FAIL(error, "its Content-Length is not a number");
        has_length |= length.size > 0;
    }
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
        return INV_FAIL(error, "the document is longer than %zu bytes, which is the limit",
                        IMPORT_MAX_DOCUMENT_BYTES);
    INV_TRY(stream_fill(self->in, self->length, error));
    span page = {self->in->at, INV_MIN(self->length, stream_buffered(self->in))};
    span headers = take_headers(fields, &page);
    inv_status status =
        http_decode_body(headers, &page, IMPORT_MAX_DOCUMENT_BYTES, &self->body, error);
    /* What a server sent is no fault of the file's. */
    if (status == INV_ERROR_INPUT) {
        corpus_remark(self->into, REMARK_NOT_PAGE, 1);
        return INV_OK;
    }
    INV_TRY(status);
    INV_TRY(stream_count_unpacked(self->in, page.size - INV_MIN(page.size, self->length), error));
    INV_TRY(corpus_extract(self->into, headers, html, &page, error));
    INV_TRY(corpus_add_text(self->into, page, error));
    return corpus_end_document(self->into, label_of(fields), error);
}

static inv_status read_record(warc *self, inv_error *error)
{
    INV_TRY(read_fields(self, error));
    span fields = {self->fields.data, self->fields.size};
    span type = http_field(fields, "warc-type:");
    INV_TRY(stream_fill(self->in, HTTP_SAMPLE, error));
    span start = {self->in->at, INV_MIN(self->length, stream_buffered(self->in))};
    bool content =
        span_is(type, "response") || span_is(type, "resource") || span_is(type, "conversion");
    bool html;
    if (content && is_page(take_headers(fields, &start), &html))
        INV_TRY(add_page(self, fields, html, error));
    else
        corpus_remark(self->into, REMARK_NOT_PAGE, 1);
    INV_TRY(stream_skip(self->in, &self->length, error));
    return self->length ? INV_FAIL(error, "the file ends inside it; it is truncated") : INV_OK;
}

static inv_status read_records(warc *self, inv_error *error)
{
    stream *in = self->in;
    for (uint64_t number = 0, lines = 0;;) {
        INV_TRY(stream_skip_blanks(in, &lines, error));
        INV_TRY(stream_fill(in, strlen("WARC/"), error));
        uint64_t offset = stream_offset(in);
        if (stream_buffered(in) == 0)
            return INV_OK;
        if (number == 0 && !stream_has(in, 0, "WARC/"))
            return INV_FAIL(error, "%s: byte %" PRIu64 ": not a WARC record", in->name, offset);
        if (!stream_has(in, 0, "WARC/")) {
            corpus_remark(self->into, REMARK_BETWEEN_RECORDS, 1);
            INV_TRY(take_line(self, &(span){0}, error));
            continue;
        }
        number++;
        inv_status status = read_record(self, error);
        if (status == INV_ERROR_INPUT)
            inv_error_prefix(error, "%s: record %" PRIu64 ", byte %" PRIu64, in->name, number,
                             offset);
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
