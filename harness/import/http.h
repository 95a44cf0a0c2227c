/* HTTP responses as crawlers store them. */
#ifndef HARNESS_IMPORT_HTTP_H
#define HARNESS_IMPORT_HTTP_H

#include "harness/support/input/span.h"
#include "harness/support/input/stream.h"

/* The value of the "Name: value" line with this name, which ends with its colon; or empty. */
span http_field(span headers, const char *name);
/* Takes the lines up to the first empty one from `message`. */
span http_take_headers(span *message);
/* Undoes chunking and compression, into `scratch`. Fails if that is impossible, or gives more than
 * `limit` bytes. */
inv_status http_decode_body(span headers, span *body, size_t limit, inv_buffer *scratch,
                            inv_error *error);

#endif
