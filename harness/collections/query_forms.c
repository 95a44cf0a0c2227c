#include "harness/collections/query_forms.h"

#include "harness/support/wording.h"

#include <stdlib.h>

static inv_status append_text(query_reader *self, span text, inv_error *error)
{
    query_file *file = self->file;
    if (file->text.size + file->queries.size + text.size > QUERY_MAX_LOG_BYTES)
        return INV_FAIL(error, "%s: the log takes more than 1 GiB, which is the limit",
                        self->spec->path);
    INV_TRY(inv_buffer_append(&file->text, text.at, text.size, error));
    char *copy = (char *)inv_buffer_end(&file->text) - text.size;
    for (size_t at = 0; at + 1 < text.size; at++)
        if (memcmp(copy + at, NO_BREAK_SPACE, 2) == 0)
            memset(copy + at, ' ', 2);
    return INV_OK;
}

/* The text may still move, so a query gets its address once all are read. */
inv_status query_reader_add(query_reader *self, span id, span text, inv_error *error)
{
    query_text query = {self->lines.number, {NULL, text.size}, {NULL, id.size}};
    if (memchr(id.at, 0, id.size) || memchr(text.at, 0, text.size))
        return TEXT_FAIL(&self->lines, error, "a NUL byte; this is not a text file");
    INV_TRY(inv_buffer_append(&self->file->text, id.at, id.size, error));
    INV_TRY(append_text(self, text, error));
    INV_TRY(inv_buffer_append(&self->file->queries, &query, sizeof query, error));
    self->file->count++;
    return INV_OK;
}

inv_status query_reader_extend(query_reader *self, span text, inv_error *error)
{
    query_text *last = (query_text *)self->file->queries.data + self->file->count - 1;
    span blank = {" ", last->text.size > 0 && text.size > 0};
    INV_TRY(append_text(self, blank, error));
    INV_TRY(append_text(self, text, error));
    last->text.size += blank.size + text.size;
    return INV_OK;
}

void query_reader_explain(query_reader *self, bool choice, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = wording_format(format, arguments);
    va_end(arguments);
    wording_append(&self->reading, "; ", "%s", text);
    if (choice)
        wording_append(&self->file->note, "; ", "%s", text);
    free(text);
}
