/* Text files as people save them, read as UTF-8. */
#ifndef HARNESS_TEXT_TEXT_H
#define HARNESS_TEXT_TEXT_H

#include "base/buffer.h"

/* Appends the file's text to `text`, and a NUL that `size` does not count. Fails past `limit`
 * bytes. */
inv_status text_read_file(const char *path, size_t limit, inv_buffer *text, inv_error *error);

#endif
