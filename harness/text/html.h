/* The text of web pages. */
#ifndef HARNESS_TEXT_HTML_H
#define HARNESS_TEXT_HTML_H

#include "base/buffer.h"
#include "harness/support/input/span.h"

#define CHARSET_BYTES 40

/* Replaces `text` with what a UTF-8 page says: no scripts, styles or comments, entities resolved,
 * and a blank for each tag. Sets `*cut` if its markup is so tangled that parsing would take
 * quadratic time, and the rest is left out. */
inv_status html_to_text(span page, inv_buffer *text, bool *cut, inv_error *error);

/* Finds "charset=NAME" near the start of a page or of its HTTP headers. */
bool html_find_charset(span text, char charset[CHARSET_BYTES]);

#endif
