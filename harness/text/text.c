/* Reads a whole text file. */
#include "harness/text/text.h"

#include "base/error.h"
#include "base/mapping.h"

inv_status text_read_file(const char *path, size_t limit, inv_buffer *text, inv_error *error)
{
    inv_mapping file;
    INV_TRY(inv_mapping_open(&file, path, error));
    inv_status status = file.size > limit
                            ? INV_FAIL(error, "%s: the file is larger than %zu bytes", path, limit)
                            : inv_buffer_append(text, file.data, file.size + 1, error);
    text->size -= status == INV_OK;
    inv_mapping_close(&file);
    return status;
}
