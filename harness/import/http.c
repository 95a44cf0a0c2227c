/* Parses leniently: crawlers often decode a body and leave the headers that say otherwise. */
#include "harness/import/http.h"

#include "base/bits.h"
#include "base/error.h"
#include "harness/support/input/unpack.h"

#include <ctype.h>

span http_field(span headers, const char *name)
{
    while (headers.size > 0) {
        span line = span_cut(&headers, '\n');
        if (span_starts(line, name))
            return span_trim(span_from(line, strlen(name)));
    }
    return headers;
}

span http_take_headers(span *message)
{
    span headers = *message;
    while (span_trim(span_cut(message, '\n')).size > 0)
        continue;
    headers.size -= message->size;
    return headers;
}

static bool take_chunk_size(span *rest, size_t *size)
{
    span line = span_cut(rest, '\n');
    span digits = span_trim(span_cut(&line, ';'));
    *size = 0;
    for (size_t i = 0; i < digits.size; i++) {
        int digit = tolower((unsigned char)digits.at[i]);
        if (!isxdigit(digit))
            return false;
        *size = 16 * *size + (size_t)(digit <= '9' ? digit - '0' : digit - 'a' + 10);
    }
    return digits.size > 0 && digits.size <= 8;
}

static inv_status join_chunks(span *body, inv_buffer *scratch, inv_error *error)
{
    scratch->size = 0;
    span rest = *body;
    for (size_t size = 1; size > 0 && rest.size > 0; span_cut(&rest, '\n')) {
        if (!take_chunk_size(&rest, &size))
            return INV_OK;
        size = INV_MIN(size, rest.size);
        INV_TRY(inv_buffer_append(scratch, rest.at, size, error));
        rest = span_from(rest, size);
    }
    if (body->size > 0)
        *body = (span){scratch->data, scratch->size};
    return INV_OK;
}

static inv_status inflate_body(stream *in, span *body, size_t limit, inv_buffer *scratch,
                               inv_error *error)
{
    INV_TRY(unpack_compression(in, error));
    if (!in->below)
        return INV_OK;
    INV_TRY(stream_fill(in, limit + 1, error));
    if (stream_buffered(in) > limit)
        return INV_FAIL(error, "the page is longer than %zu bytes", limit);
    scratch->size = 0;
    INV_TRY(inv_buffer_append(scratch, in->at, stream_buffered(in), error));
    *body = (span){scratch->data, scratch->size};
    return INV_OK;
}

inv_status http_decode_body(span headers, span *body, size_t limit, inv_buffer *scratch,
                            inv_error *error)
{
    if (span_is(http_field(headers, "transfer-encoding:"), "chunked"))
        INV_TRY(join_chunks(body, scratch, error));
    span coding = http_field(headers, "content-encoding:");
    if (span_is(coding, "br") || span_is(coding, "deflate"))
        return INV_FAIL(error, "the page is compressed in an unknown way");
    if (coding.size == 0)
        return INV_OK;
    stream in;
    stream_open_memory(&in, "the page", body->at, body->size);
    inv_status status = inflate_body(&in, body, limit, scratch, error);
    stream_close(&in);
    return status;
}
