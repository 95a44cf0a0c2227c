/* Turns text into UTF-8, in two steps. A stream with a byte-order mark, in UTF-16 or in a stated
 * encoding is converted whole. What remains may be UTF-8 or Windows-1252 (which includes Latin-1),
 * and real logs and crawls mix the two, so that is decided for each line or document. */
#ifndef HARNESS_SUPPORT_INPUT_ENCODING_H
#define HARNESS_SUPPORT_INPUT_ENCODING_H

#include "harness/support/input/stream.h"

/* Fails unless iconv knows the name. */
inv_status encoding_check(const char *encoding, inv_error *error);

/* The first step. A byte-order mark overrides the encoding that the user `stated`, which may be
 * NULL. If `lenient`, a broken character of UTF-16 or UTF-32 that was detected becomes a blank, and
 * is counted in the stream's tally. Any other fails. */
inv_status encoding_convert(stream *in, const char *stated, bool lenient, inv_error *error);

/* The second step: unless `*text` is UTF-8, points it at a UTF-8 copy in `scratch`, and sets
 * `*guessed`. */
inv_status encoding_repair(const char **text, size_t *size, inv_buffer *scratch, bool *guessed,
                           inv_error *error);

/* The second step for a web page that names its own `charset`, or NULL. Pages often name a wrong
 * one, so UTF-8 stays as it is and a byte that the charset lacks becomes a blank. */
inv_status encoding_repair_page(const char **text, size_t *size, const char *charset,
                                inv_buffer *scratch, bool *guessed, inv_error *error);

#endif
