/* CRoaring, as its users run it: run-optimised bitmaps, held in memory. The file is
 * each bitmap's size as a varint, and then its portable form. It stores no frequencies. */
#include "harness/engines/engines.h"

#if HAVE_ROARING

#include "base/bits.h"
#include "base/buffer.h"
#include "base/mapping.h"
#include "base/output.h"
#include "harness/support/memory.h"

#include <roaring/roaring.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct list {
    roaring_bitmap_t *bitmap;
    uint64_t length;
} list;

typedef struct roaring {
    inv_buffer lists;
    size_t file_bytes;
    list order[INV_MAX_QUERY_TERMS];
    const roaring_bitmap_t *bitmaps[INV_MAX_QUERY_TERMS];
} roaring;

static inv_status write_list(const inv_list *postings, inv_buffer *scratch, inv_output *out,
                             inv_error *error)
{
    roaring_bitmap_t *bitmap = roaring_bitmap_of_ptr(postings->length, postings->docids);
    if (!bitmap)
        return INV_FAIL_MEMORY(error);
    roaring_bitmap_run_optimize(bitmap);
    size_t size = roaring_bitmap_portable_size_in_bytes(bitmap);
    inv_status status = inv_buffer_reserve(scratch, INV_VARINT_MAX + size, error);
    if (status == INV_OK) {
        uint8_t *at = inv_put_varint(scratch->data, size);
        roaring_bitmap_portable_serialize(bitmap, (char *)at);
        status = inv_output_write(out, scratch->data,
                                  (size_t)(at - (uint8_t *)scratch->data) + size, error);
    }
    roaring_bitmap_free(bitmap);
    return status;
}

static inv_status build(const inv_engine_job *job, const inv_source *source, inv_error *error)
{
    inv_output out;
    INV_TRY(inv_output_open(&out, job->path, error));
    inv_buffer scratch = {0};
    inv_status status = INV_OK;
    for (uint32_t term = 0; term < source->terms && status == INV_OK; term++) {
        inv_list postings;
        status = source->read(source->self, term, &postings, error);
        if (status == INV_OK)
            status = write_list(&postings, &scratch, &out, error);
    }
    inv_buffer_free(&scratch);
    return inv_output_finish(&out, status, error);
}

static inv_status read_lists(roaring *self, const inv_mapping *file, const char *path,
                             inv_error *error)
{
    const uint8_t *end = file->data + file->size;
    for (const uint8_t *at = file->data; at < end;) {
        INV_TRY(inv_buffer_reserve(&self->lists, sizeof(list), error));
        uint64_t size = 0;
        roaring_bitmap_t *bitmap = NULL;
        if (inv_take_varint(&at, end, &size) && size <= (size_t)(end - at))
            bitmap = roaring_bitmap_portable_deserialize_safe((const char *)at, size);
        if (!bitmap)
            return INV_FAIL(error, "%s: byte %td: not a Roaring bitmap", path, at - file->data);
        *(list *)inv_buffer_end(&self->lists) =
            (list){bitmap, roaring_bitmap_get_cardinality(bitmap)};
        self->lists.size += sizeof(list);
        at += size;
    }
    return INV_OK;
}

static const list *list_of(const roaring *self, size_t term)
{
    return (const list *)self->lists.data + term;
}

static void close_index(void *index)
{
    roaring *self = index;
    for (size_t term = 0; term < self->lists.size / sizeof(list); term++)
        roaring_bitmap_free(list_of(self, term)->bitmap);
    inv_buffer_free(&self->lists);
    free(self);
}

static inv_status open_index(const inv_engine_job *job, void **index, inv_error *error)
{
    inv_mapping file;
    INV_TRY(inv_mapping_open(&file, job->path, error));
    roaring *self = allocate(1, sizeof *self);
    self->file_bytes = file.size;
    inv_status status = read_lists(self, &file, job->path, error);
    inv_mapping_close(&file);
    if (status == INV_OK)
        *index = self;
    else
        close_index(self);
    return status;
}

static void size(const void *index, inv_index_size *sizes)
{
    sizes->bytes[INV_STREAM_DOCS] = ((const roaring *)index)->file_bytes;
}

static size_t decode_docids(void *index, uint32_t term, uint32_t *docids)
{
    roaring_bitmap_to_uint32_array(list_of(index, term)->bitmap, docids);
    return list_of(index, term)->length;
}

static size_t write_out(roaring_bitmap_t *result, uint32_t *docids)
{
    size_t count = roaring_bitmap_get_cardinality(result);
    roaring_bitmap_to_uint32_array(result, docids);
    roaring_bitmap_free(result);
    return count;
}

static size_t intersect(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                        uint32_t *docids)
{
    (void)mode;
    if (count == 1)
        return decode_docids(index, terms[0], docids);
    list *order = ((roaring *)index)->order;
    for (size_t i = 0; i < count; i++) {
        size_t at = i;
        for (; at > 0 && order[at - 1].length > list_of(index, terms[i])->length; at--)
            order[at] = order[at - 1];
        order[at] = *list_of(index, terms[i]);
    }
    roaring_bitmap_t *result = roaring_bitmap_and(order[0].bitmap, order[1].bitmap);
    for (size_t i = 2; i < count && !roaring_bitmap_is_empty(result); i++)
        roaring_bitmap_and_inplace(result, order[i].bitmap);
    return write_out(result, docids);
}

static size_t unite(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                    uint32_t *docids)
{
    (void)mode;
    if (count == 1)
        return decode_docids(index, terms[0], docids);
    const roaring_bitmap_t **bitmaps = ((roaring *)index)->bitmaps;
    for (size_t i = 0; i < count; i++)
        bitmaps[i] = list_of(index, terms[i])->bitmap;
    return write_out(roaring_bitmap_or_many(count, bitmaps), docids);
}

#if defined(__x86_64__)
/* Each is NULL where the library lacks it. Releases from 0.3 on choose their kernels at run time;
 * earlier ones have the second function only if they were built with vector code. */
extern int croaring_hardware_support(void) __attribute__((weak));
extern void croaring_vector_intersection(void) __asm__("intersect_vector16") __attribute__((weak));

static const char *vector_level(void)
{
    enum { HAS_AVX2 = 1, HAS_AVX512 = 2 };
    if (croaring_hardware_support) {
        int support = croaring_hardware_support();
        return support & HAS_AVX512 ? "avx512" : support & HAS_AVX2 ? "avx2" : "scalar";
    }
    bool is_early = ROARING_VERSION_MAJOR == 0 && ROARING_VERSION_MINOR < 3;
    return is_early && !croaring_vector_intersection ? "scalar" : NULL;
}
#else
/* Its NEON code is chosen when it is built, and leaves no sign. */
static const char *vector_level(void)
{
    return NULL;
}
#endif

/* The library cannot be told a level. ROARING_VERSION is not a string in every release. */
static void describe(inv_isa isa, inv_engine_facts *facts)
{
    (void)isa;
    static char version[40];
    snprintf(version, sizeof version, "%d.%d.%d", ROARING_VERSION_MAJOR, ROARING_VERSION_MINOR,
             ROARING_VERSION_REVISION);
    *facts = (inv_engine_facts){"CRoaring", version, vector_level()};
}

const inv_engine engine_roaring = {
    INV_ENGINE("roaring", "CRoaring, run-optimised; docIDs only"),
    .build = build,
    .open = open_index,
    .close = close_index,
    .size = size,
    .decode_docids = decode_docids,
    .intersect = intersect,
    .unite = unite,
    .describe = describe,
};

#endif
