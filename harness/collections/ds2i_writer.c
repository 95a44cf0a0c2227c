/* Writes ds2i collections. */
#include "harness/collections/ds2i_writer.h"

#include "base/bits.h"
#include "harness/collections/ds2i.h"
#include "harness/collections/origin.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static const char *const extensions[DS2I_PARTS] = {"freqs",     "sizes", "terms",
                                                   "documents", "json",  "docs"};

inv_status ds2i_writer_open(ds2i_writer *writer, const char *base, unsigned parts, inv_error *error)
{
    *writer = (ds2i_writer){.base = base};
    inv_status status = INV_OK;
    for (unsigned part = 0; part < DS2I_PARTS && status == INV_OK; part++) {
        char *path = ds2i_path(base, extensions[part]);
        if (parts >> part & 1)
            status = inv_output_open(&writer->files[part], path, error);
        free(path);
    }
    return status;
}

inv_status ds2i_writer_sequence(ds2i_writer *writer, ds2i_part part, const uint32_t *values,
                                uint32_t count, inv_error *error)
{
    INV_TRY(inv_output_write(&writer->files[part], &count, sizeof count, error));
    return inv_output_write(&writer->files[part], values, count * sizeof *values, error);
}

inv_status ds2i_writer_list(ds2i_writer *writer, const inv_list *list, inv_error *error)
{
    if (writer->files[DS2I_FREQS].file)
        INV_TRY(ds2i_writer_sequence(writer, DS2I_FREQS, list->freqs, list->length, error));
    return ds2i_writer_sequence(writer, DS2I_DOCS, list->docids, list->length, error);
}

static inv_status remove_part(const ds2i_writer *writer, unsigned part, inv_error *error)
{
    char *path = ds2i_path(writer->base, extensions[part]);
    inv_status status = unlink(path) == 0 || errno == ENOENT
                            ? INV_OK
                            : INV_FAIL_ERRNO(error, "%s: cannot replace", path);
    free(path);
    return status;
}

static inv_status put_in_place(ds2i_writer *writer, inv_error *error)
{
    for (unsigned part = 0; part < DS2I_PARTS; part++)
        if (writer->files[part].file)
            INV_TRY(inv_output_sync(&writer->files[part], error));
    /* A kill between the renames must not leave old docIDs beside new frequencies. */
    INV_TRY(remove_part(writer, DS2I_DOCS, error));
    for (unsigned part = 0; part < DS2I_PARTS; part++) {
        if (writer->files[part].file)
            INV_TRY(inv_output_commit(&writer->files[part], error));
        else if (part != DS2I_ORIGIN || origin_exists(writer->base))
            INV_TRY(remove_part(writer, part, error));
    }
    return INV_OK;
}

inv_status ds2i_writer_finish(ds2i_writer *writer, inv_status status, inv_error *error)
{
    if (status == INV_OK)
        status = put_in_place(writer, error);
    for (unsigned part = 0; part < DS2I_PARTS; part++)
        inv_output_abort(&writer->files[part]);
    return status;
}

static inv_status copy_source(const inv_source *source, ds2i_writer *writer, uint32_t *sizes,
                              inv_error *error)
{
    INV_TRY(ds2i_writer_sequence(writer, DS2I_DOCS, &source->documents, 1, error));
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        INV_TRY(ds2i_writer_list(writer, &list, error));
        for (uint32_t i = 0; i < list.length; i++) {
            uint32_t docid = list.docids[i];
            if (docid >= source->documents)
                return INV_FAIL(error, "%s: term %u has a docID past the last document",
                                writer->base, term);
            uint64_t size = (uint64_t)sizes[docid] + (list.freqs ? list.freqs[i] : 1);
            sizes[docid] = (uint32_t)INV_MIN(size, UINT32_MAX);
        }
    }
    return ds2i_writer_sequence(writer, DS2I_SIZES, sizes, source->documents, error);
}

inv_status ds2i_write(const inv_source *source, const char *base, const cJSON *origin,
                      inv_error *error)
{
    uint32_t *sizes = calloc((size_t)source->documents + 1, sizeof *sizes);
    if (!sizes)
        return INV_FAIL_MEMORY(error);
    unsigned parts = 1U << DS2I_DOCS | 1U << DS2I_SIZES |
                     (unsigned)source->has_freqs << DS2I_FREQS | (origin ? 1U << DS2I_ORIGIN : 0);
    ds2i_writer writer;
    inv_status status = ds2i_writer_open(&writer, base, parts, error);
    if (status == INV_OK)
        status = copy_source(source, &writer, sizes, error);
    if (status == INV_OK && origin)
        status = json_write(origin, &writer.files[DS2I_ORIGIN], error);
    free(sizes);
    return ds2i_writer_finish(&writer, status, error);
}
