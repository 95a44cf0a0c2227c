/* Reads those two files. */
#include "harness/collections/documents.h"

#include "base/bits.h"
#include "base/mapping.h"
#include "harness/collections/ds2i.h"
#include "harness/support/paths.h"

#include <inttypes.h>
#include <stdlib.h>

static inv_status copy_lengths(const inv_mapping *file, const char *path, uint32_t documents,
                               inv_buffer *lengths, inv_error *error)
{
    size_t bytes = documents * sizeof(uint32_t);
    if (file->size >= sizeof(uint32_t) && inv_load32(file->data) != documents)
        return INV_FAIL(error,
                        "%s: byte 0: it has the lengths of %" PRIu32
                        " documents, and the lists are of %" PRIu32,
                        path, inv_load32(file->data), documents);
    if (file->size != sizeof(uint32_t) + bytes)
        return INV_FAIL(error,
                        "%s: it has %zu bytes, and the lengths of %" PRIu32 " documents take %zu",
                        path, file->size, documents, sizeof(uint32_t) + bytes);
    return inv_buffer_append(lengths, file->data + sizeof(uint32_t), bytes, error);
}

inv_status documents_read_lengths(const char *base, uint32_t documents, inv_buffer *lengths,
                                  inv_error *error)
{
    char *path = ds2i_path(base, "sizes");
    inv_mapping file = {0};
    inv_status status =
        path_exists(path)
            ? inv_mapping_open(&file, path, error)
            : INV_FAIL(error, "%s: there is no such file, which holds the lengths of the documents",
                       path);
    if (status == INV_OK)
        status = copy_lengths(&file, path, documents, lengths, error);
    inv_mapping_close(&file);
    free(path);
    return status;
}

bool documents_have_names(const char *base)
{
    char *path = ds2i_path(base, "documents");
    bool exists = path_exists(path);
    free(path);
    return exists;
}

inv_status documents_require_names(const char *base, inv_error *error)
{
    return base && documents_have_names(base)
               ? INV_OK
               : INV_FAIL(
                     error,
                     "%s: an order by name needs the names of the documents, in a .documents file",
                     base ? base : "a generated collection");
}

inv_status documents_scan_names(const char *base, uint32_t documents, line_visitor visit,
                                void *context, inv_error *error)
{
    return lexicon_scan_file(base, (numbered_file){"documents", "names", documents, false}, visit,
                             context, error);
}
