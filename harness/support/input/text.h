/* Text files as people save them, read as UTF-8: compressed or not, in any encoding that
 * encoding.h detects, and with any line ends. */
#ifndef HARNESS_SUPPORT_INPUT_TEXT_H
#define HARNESS_SUPPORT_INPUT_TEXT_H

#include "harness/support/input/span.h"
#include "harness/support/input/stream.h"

/* Appends the file's text to `text`, and a NUL that `size` does not count. Fails past `limit`
 * bytes. */
inv_status text_read_file(const char *path, size_t limit, inv_buffer *text, inv_error *error);

/* Reads a stream line by line. All zero is a closed reader. */
typedef struct text_lines {
    stream *in;
    size_t limit;     /* of a line, in bytes */
    uint64_t number;  /* of the last line read, from 1 */
    uint64_t guesses; /* lines that were not UTF-8, and were read as Windows-1252 */
    uint64_t first_guess;
    const char *ending;
    inv_buffer scratch;
} text_lines;

/* Opens a file, unpacked and converted. `encoding` is NULL to detect it. Close the stream even
 * after a failure. */
inv_status text_open(stream *in, const char *path, const char *encoding, inv_error *error);

/* Start with {.in, .limit}. Gives the next line without its ending, valid until the next call;
 * `line->at` is NULL past the last. */
inv_status text_next_line(text_lines *lines, span *line, inv_error *error);
/* Leaves the stream open. */
void text_lines_free(text_lines *lines);

/* The start of a UTF-8 text, on one line and in quotes, as a new string for a message. */
char *text_quoted(span text);

/* Puts "NAME:LINE: " before the message. */
void text_locate(const text_lines *lines, inv_error *error);
#define TEXT_FAIL(lines, error, ...)                                                               \
    (inv_error_set(error, __VA_ARGS__), text_locate(lines, error), (inv_status)INV_ERROR_INPUT)

#endif
