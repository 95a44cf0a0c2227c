/* Slicing as an engine. The file holds the lists; where each starts and the last ends, as 64-bit
 * words; and their number, as one more. It stores no frequencies, and lives only in a run's cache.
 */
#include "index/slicing/slicing.h"
#include "base/error.h"
#include "base/mapping.h"
#include "base/output.h"
#include "harness/engines/engines.h"

#include <stdlib.h>

INV_LEVEL_TABLE(const inv_slicing_kernels, inv_slicing);

typedef struct slicing {
    inv_slicing_room room;
    inv_slicing_kernels kernels;
    inv_mapping file;
    const uint8_t *starts;
} slicing;

static inv_status write_lists(const inv_source *source, inv_output *out, inv_buffer *bytes,
                              inv_buffer *starts, inv_error *error)
{
    uint64_t size = 0;
    INV_TRY(inv_buffer_append(starts, &size, sizeof size, error));
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        bytes->size = 0;
        INV_TRY(inv_slicing_write(list.docids, list.length, bytes, error));
        INV_TRY(inv_output_write(out, bytes->data, bytes->size, error));
        size += bytes->size;
        INV_TRY(inv_buffer_append(starts, &size, sizeof size, error));
    }
    INV_TRY(inv_buffer_append(starts, &(uint64_t){source->terms}, sizeof(uint64_t), error));
    return inv_output_write(out, starts->data, starts->size, error);
}

static inv_status build(const inv_engine_job *job, const inv_source *source, inv_error *error)
{
    inv_output out;
    INV_TRY(inv_output_open(&out, job->path, error));
    inv_buffer bytes = {0};
    inv_buffer starts = {0};
    inv_status status = write_lists(source, &out, &bytes, &starts, error);
    inv_buffer_free(&bytes);
    inv_buffer_free(&starts);
    return inv_output_finish(&out, status, error);
}

static bool find_starts(slicing *self)
{
    size_t words = self->file.size / sizeof(uint64_t);
    const uint8_t *end = self->file.data + self->file.size;
    if (words < 2 || inv_load64(end - 8) > words - 2)
        return false;
    self->starts = end - 8 * (inv_load64(end - 8) + 2);
    return inv_load64(end - 16) == (size_t)(self->starts - self->file.data);
}

static void close_index(void *index)
{
    inv_mapping_close(&((slicing *)index)->file);
    free(index);
}

static inv_status open_index(const inv_engine_job *job, void **index, inv_error *error)
{
    slicing *self = aligned_alloc(_Alignof(slicing), sizeof *self);
    if (!self)
        return INV_FAIL_MEMORY(error);
    *self =
        (slicing){.kernels = *inv_slicing_at[job->isa == INV_ISA_AUTO ? inv_isa_best() : job->isa]};
    inv_status status = inv_mapping_open(&self->file, job->path, error);
    if (status == INV_OK && !find_starts(self))
        status =
            INV_FAIL(error, "%s: not an index of the slicing engine, or a damaged one", job->path);
    if (status == INV_OK)
        *index = self;
    else
        close_index(self);
    return status;
}

static void size(const void *index, inv_index_size *sizes)
{
    sizes->bytes[INV_STREAM_DOCS] = ((const slicing *)index)->file.size;
}

static inv_slicing_room *open_lists(slicing *self, const uint32_t *terms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint8_t *place = self->starts + sizeof(uint64_t) * terms[i];
        uint64_t start = inv_load64(place);
        self->room.lists[i] =
            inv_sliced_at(self->file.data + start, inv_load64(place + sizeof start) - start);
    }
    return &self->room;
}

static size_t intersect(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                        uint32_t *docids)
{
    (void)mode;
    return ((slicing *)index)->kernels.intersect(open_lists(index, terms, count), count, docids);
}

static size_t unite(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                    uint32_t *docids)
{
    (void)mode;
    return ((slicing *)index)->kernels.unite(open_lists(index, terms, count), count, docids);
}

static size_t decode_docids(void *index, uint32_t term, uint32_t *docids)
{
    return intersect(index, &term, 1, INV_MODE_BLOCK, docids);
}

static void describe(inv_isa isa, inv_engine_facts *facts)
{
    facts->isa = inv_isa_name(isa);
}

const inv_engine engine_slicing = {
    INV_ENGINE("slicing", "Lists cut by universe into chunks and slices; docIDs only"),
    .build = build,
    .open = open_index,
    .close = close_index,
    .size = size,
    .decode_docids = decode_docids,
    .intersect = intersect,
    .unite = unite,
    .describe = describe,
    .newest_isa = INV_ISA_NEWEST,
};
