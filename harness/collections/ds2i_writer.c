/* Writes ds2i collections. */
#include "harness/collections/ds2i_writer.h"

#include "base/bits.h"
#include "harness/collections/ds2i.h"
#include "harness/collections/origin.h"
#include "harness/support/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

const char *const ds2i_extensions[DS2I_PARTS] = {"freqs",   "sizes", "terms", "documents",
                                                 "mapping", "json",  "docs"};

bool ds2i_has_file(const char *base, const char *path)
{
    bool same = false;
    for (unsigned part = 0; part < DS2I_PARTS; part++) {
        char *own = ds2i_path(base, ds2i_extensions[part]);
        same |= path_is_same(own, path);
        free(own);
    }
    return same;
}

static inv_status check_part(const char *base, unsigned part, const char *path, bool replace,
                             inv_error *error)
{
    if (!path_exists(path))
        return INV_OK;
    if (part == DS2I_ORIGIN)
        return origin_exists(base)
                   ? INV_OK
                   : INV_FAIL(error,
                              "%s: the collection's record would replace this file, which is "
                              "something else; choose another name with --out",
                              path);
    return replace ? INV_OK : INV_FAIL(error, "%s: it exists; --force replaces it", path);
}

inv_status ds2i_check_destination(const char *base, bool replace, inv_error *error)
{
    if (base[strlen(base) - 1] == '/')
        return INV_FAIL(error, "%s: a collection needs a name after its folder", base);
    for (unsigned part = DS2I_PARTS; part-- > 0;) {
        char *path = ds2i_path(base, ds2i_extensions[part]);
        inv_status status = check_part(base, part, path, replace, error);
        free(path);
        INV_TRY(status);
    }
    char *folder = path_folder(base);
    inv_status status = path_make_folder(folder, error);
    free(folder);
    return status;
}

inv_status ds2i_writer_open(ds2i_writer *writer, const char *base, unsigned parts, bool replace,
                            inv_error *error)
{
    *writer = (ds2i_writer){.base = base, .replace = replace};
    inv_status status = ds2i_check_destination(base, replace, error);
    for (unsigned part = 0; part < DS2I_PARTS && status == INV_OK; part++) {
        char *path = ds2i_path(base, ds2i_extensions[part]);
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

static inv_status write_list(ds2i_writer *writer, const inv_list *list, inv_error *error)
{
    if (writer->files[DS2I_FREQS].file)
        INV_TRY(ds2i_writer_sequence(writer, DS2I_FREQS, list->freqs, list->length, error));
    return ds2i_writer_sequence(writer, DS2I_DOCS, list->docids, list->length, error);
}

static inv_status remove_part(const ds2i_writer *writer, unsigned part, inv_error *error)
{
    char *path = ds2i_path(writer->base, ds2i_extensions[part]);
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
    INV_TRY(ds2i_check_destination(writer->base, writer->replace, error));
    /* A kill between the renames must not leave old docIDs beside new frequencies. */
    INV_TRY(remove_part(writer, DS2I_DOCS, error));
    for (unsigned part = 0; part < DS2I_PARTS; part++) {
        if (writer->files[part].file)
            INV_TRY(inv_output_commit(&writer->files[part], error));
        else
            INV_TRY(remove_part(writer, part, error));
    }
    return INV_OK;
}

/* Another process may be aimed at the same name, so the two take turns, and the later looks again.
 */
static inv_status take_turn(ds2i_writer *writer, inv_error *error)
{
    char *folder = path_folder(writer->base);
    int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    free(folder);
    if (lock >= 0)
        flock(lock, LOCK_EX);
    inv_status status = put_in_place(writer, error);
    if (lock >= 0)
        close(lock);
    return status;
}

inv_status ds2i_writer_finish(ds2i_writer *writer, inv_status status, inv_error *error)
{
    if (status == INV_OK)
        status = take_turn(writer, error);
    for (unsigned part = 0; part < DS2I_PARTS; part++)
        inv_output_abort(&writer->files[part]);
    return status;
}

inv_status ds2i_writer_lists(ds2i_writer *writer, const inv_source *source, uint32_t *sizes,
                             inv_error *error)
{
    INV_TRY(ds2i_writer_sequence(writer, DS2I_DOCS, &source->documents, 1, error));
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        INV_TRY(write_list(writer, &list, error));
        for (uint32_t i = 0; sizes && i < list.length; i++) {
            uint32_t docid = list.docids[i];
            if (docid >= source->documents)
                return INV_FAIL(error, "%s: term %u has a docID past the last document",
                                writer->base, term);
            uint64_t size = (uint64_t)sizes[docid] + (list.freqs ? list.freqs[i] : 1);
            sizes[docid] = (uint32_t)INV_MIN(size, UINT32_MAX);
        }
    }
    return INV_OK;
}

inv_status ds2i_write(const inv_source *source, const char *base, const cJSON *origin, bool replace,
                      inv_error *error)
{
    uint32_t *sizes = calloc((size_t)source->documents + 1, sizeof *sizes);
    if (!sizes)
        return INV_FAIL_MEMORY(error);
    unsigned parts = 1U << DS2I_DOCS | 1U << DS2I_SIZES |
                     (unsigned)source->has_freqs << DS2I_FREQS | (origin ? 1U << DS2I_ORIGIN : 0);
    ds2i_writer writer;
    inv_status status = ds2i_writer_open(&writer, base, parts, replace, error);
    if (status == INV_OK)
        status = ds2i_writer_lists(&writer, source, sizes, error);
    if (status == INV_OK)
        status = ds2i_writer_sequence(&writer, DS2I_SIZES, sizes, source->documents, error);
    if (status == INV_OK && origin)
        status = json_write(origin, &writer.files[DS2I_ORIGIN], error);
    free(sizes);
    return ds2i_writer_finish(&writer, status, error);
}
