/* Reads text, whole or line by line. */
#include "harness/support/input/text.h"

#include "base/bits.h"
#include "base/error.h"
#include "harness/support/input/encoding.h"
#include "harness/support/input/unpack.h"
#include "harness/support/memory.h"
#include "harness/support/message.h"

#include <inttypes.h>

enum { ENDING_SAMPLE = 1 << 16 };

inv_status text_open(stream *in, const char *path, const char *encoding, inv_error *error)
{
    bool archive;
    INV_TRY(stream_open(in, path, error));
    INV_TRY(unpack_compression(in, error));
    INV_TRY(unpack_is_archive(in, &archive, error));
    if (archive)
        return INV_FAIL(error, "%s: it is an archive or a spreadsheet, not a text file", in->name);
    return encoding_convert(in, encoding, false, error);
}

static inv_status read_whole(stream *in, size_t limit, inv_buffer *scratch, inv_buffer *text,
                             inv_error *error)
{
    INV_TRY(stream_fill(in, INV_MIN(limit, SIZE_MAX - 1) + 1, error));
    span whole = {in->at, stream_buffered(in)};
    if (whole.size > limit)
        return INV_FAIL(error, "%s: the file is larger than %zu bytes", in->name, limit);
    bool guessed = false;
    INV_TRY(encoding_repair(&whole.at, &whole.size, scratch, &guessed, error));
    if (guessed)
        message("%s: it is not UTF-8, and was read as Windows-1252", in->name);
    INV_TRY(inv_buffer_append(text, whole.at, whole.size, error));
    INV_TRY(inv_buffer_append(text, "", 1, error));
    text->size--;
    return INV_OK;
}

inv_status text_read_file(const char *path, size_t limit, inv_buffer *text, inv_error *error)
{
    stream in;
    inv_buffer scratch = {0};
    inv_status status = text_open(&in, path, NULL, error);
    if (status == INV_OK)
        status = read_whole(&in, limit, &scratch, text, error);
    inv_buffer_free(&scratch);
    stream_close(&in);
    return status;
}

/* A carriage return alone ends lines only in a file that seems to have no line feed. */
static inv_status choose_ending(text_lines *lines, inv_error *error)
{
    stream *in = lines->in;
    INV_TRY(stream_fill(in, ENDING_SAMPLE, error));
    size_t size = INV_MIN(stream_buffered(in), ENDING_SAMPLE);
    const char *first_return = memchr(in->at, '\r', size);
    bool returns = first_return && !memchr(in->at, '\n', size);
    lines->ending = returns && first_return != in->at + ENDING_SAMPLE - 1 ? "\r" : "\n";
    return INV_OK;
}

static inv_status next_raw_line(text_lines *lines, span *line, inv_error *error)
{
    stream *in = lines->in;
    if (!lines->ending)
        INV_TRY(choose_ending(lines, error));
    size_t size;
    INV_TRY(stream_find(in, lines->ending, lines->limit, &size, error));
    *line = (span){stream_buffered(in) ? in->at : NULL, size};
    if (!line->at)
        return INV_OK;
    lines->number++;
    if (size > lines->limit)
        return TEXT_FAIL(lines, error, "the line is longer than %zu bytes, which is the limit",
                         lines->limit);
    in->at += INV_MIN(size + 1, stream_buffered(in));
    while (line->size > 0 && line->at[line->size - 1] == '\r')
        line->size--;
    /* Files that were joined end to end keep their byte-order marks. */
    if (span_starts(*line, "\xEF\xBB\xBF"))
        *line = span_from(*line, 3);
    return INV_OK;
}

inv_status text_next_line(text_lines *lines, span *line, inv_error *error)
{
    INV_TRY(next_raw_line(lines, line, error));
    bool guessed = false;
    if (line->at)
        INV_TRY(encoding_repair(&line->at, &line->size, &lines->scratch, &guessed, error));
    if (guessed && lines->guesses++ == 0)
        lines->first_guess = lines->number;
    return INV_OK;
}

void text_lines_free(text_lines *lines)
{
    inv_buffer_free(&lines->scratch);
}

char *text_quoted(span text)
{
    enum { MOST_BYTES = 48 };
    size_t size = INV_MIN(text.size, MOST_BYTES);
    while (size > 0 && size < text.size && (text.at[size] & 0xC0) == 0x80)
        size--;
    char *quoted = format_text("\"%.*s%s\"", (int)size, text.at, size < text.size ? "..." : "");
    for (char *at = quoted; *at; at++)
        if (span_is_blank(*at))
            *at = ' ';
    return quoted;
}

void text_locate(const text_lines *lines, inv_error *error)
{
    inv_error_prefix(error, "%s:%" PRIu64, lines->in->name, lines->number);
}
