/* Uncompressed arrays, the source of right answers. Its AND and OR share no code with the
 * partitioned index.
 *
 * The file holds each list's docIDs and then its frequencies, as 32-bit words; the postings before
 * each list and before the end, as 64-bit words; and the term count and whether there are
 * frequencies, as 32-bit words. It lives only in a run's cache. */
#include "base/bits.h"
#include "base/buffer.h"
#include "base/mapping.h"
#include "base/output.h"
#include "harness/engines/engines.h"
#include "harness/support/memory.h"

#include <stdlib.h>

typedef struct array {
    const uint32_t *at, *end;
} array;

typedef struct plain {
    inv_mapping file;
    const uint8_t *starts;
    uint32_t terms, has_freqs;
    array lists[INV_MAX_QUERY_TERMS];
} plain;

static inv_status write_lists(const inv_source *source, inv_output *out, inv_buffer *starts,
                              inv_error *error)
{
    uint64_t postings = 0;
    INV_TRY(inv_buffer_append(starts, &postings, sizeof postings, error));
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        size_t bytes = list.length * sizeof(uint32_t);
        INV_TRY(inv_output_write(out, list.docids, bytes, error));
        INV_TRY(inv_output_write(out, list.freqs, source->has_freqs ? bytes : 0, error));
        postings += list.length;
        INV_TRY(inv_buffer_append(starts, &postings, sizeof postings, error));
    }
    uint32_t footer[2] = {source->terms, source->has_freqs};
    INV_TRY(inv_buffer_append(starts, footer, sizeof footer, error));
    return inv_output_write(out, starts->data, starts->size, error);
}

static inv_status build(const inv_engine_job *job, const inv_source *source, inv_error *error)
{
    inv_output out;
    INV_TRY(inv_output_open(&out, job->path, error));
    inv_buffer starts = {0};
    inv_status status = write_lists(source, &out, &starts, error);
    inv_buffer_free(&starts);
    return inv_output_finish(&out, status, error);
}

static uint64_t start_of(const plain *self, size_t term)
{
    return inv_load64(self->starts + sizeof(uint64_t) * term);
}

static bool read_footer(plain *self)
{
    if (self->file.size < 16)
        return false;
    const uint8_t *footer = self->file.data + self->file.size - 8;
    self->terms = inv_load32(footer);
    self->has_freqs = inv_load32(footer + 4);
    if (self->has_freqs > 1 || self->terms > (self->file.size - 16) / 8)
        return false;
    self->starts = footer - sizeof(uint64_t) * ((size_t)self->terms + 1);
    for (size_t term = 0; term < self->terms; term++)
        if (start_of(self, term) > start_of(self, term + 1))
            return false;
    return start_of(self, self->terms) ==
           (size_t)(self->starts - self->file.data) / sizeof(uint32_t) >> self->has_freqs;
}

static void close_index(void *index)
{
    inv_mapping_close(&((plain *)index)->file);
    free(index);
}

static inv_status open_index(const inv_engine_job *job, void **index, inv_error *error)
{
    plain *self = allocate(1, sizeof *self);
    inv_status status = inv_mapping_open(&self->file, job->path, error);
    if (status == INV_OK && !read_footer(self))
        status =
            INV_FAIL(error, "%s: not an index of the plain engine, or a damaged one", job->path);
    if (status == INV_OK)
        *index = self;
    else
        close_index(self);
    return status;
}

static void size(const void *index, inv_index_size *sizes)
{
    const plain *self = index;
    sizes->bytes[INV_STREAM_FREQS] =
        self->has_freqs * sizeof(uint32_t) * start_of(self, self->terms);
    sizes->bytes[INV_STREAM_DOCS] = self->file.size - sizes->bytes[INV_STREAM_FREQS];
}

static array docids_of(const plain *self, size_t term)
{
    const uint32_t *at =
        (const uint32_t *)self->file.data + (start_of(self, term) << self->has_freqs);
    return (array){at, at + (start_of(self, term + 1) - start_of(self, term))};
}

static size_t length_of(array list)
{
    return (size_t)(list.end - list.at);
}

inv_list engine_plain_list(const void *index, uint32_t term)
{
    const plain *self = index;
    if (term >= self->terms)
        return (inv_list){0};
    array list = docids_of(self, term);
    return (inv_list){list.at, self->has_freqs ? list.end : NULL, (uint32_t)length_of(list)};
}

static inv_status read_list(void *index, uint32_t term, inv_list *list, inv_error *error)
{
    (void)error;
    *list = engine_plain_list(index, term);
    return INV_OK;
}

inv_source engine_plain_source(void *index, uint32_t documents)
{
    const plain *self = index;
    return (inv_source){documents, self->terms, self->has_freqs, index, read_list};
}

static size_t decode_docids(void *index, uint32_t term, uint32_t *docids)
{
    array list = docids_of(index, term);
    memcpy(docids, list.at, length_of(list) * sizeof *docids);
    return length_of(list);
}

static size_t decode_freqs(void *index, uint32_t term, uint32_t *freqs)
{
    array list = docids_of(index, term);
    memcpy(freqs, list.end, ((plain *)index)->has_freqs * length_of(list) * sizeof *freqs);
    return length_of(list);
}

static array *open_lists(plain *self, const uint32_t *terms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        array list = docids_of(self, terms[i]);
        size_t at = i;
        for (; at > 0 && length_of(self->lists[at - 1]) > length_of(list); at--)
            self->lists[at] = self->lists[at - 1];
        self->lists[at] = list;
    }
    return self->lists;
}

/* Doubles its steps, then halves them. */
static uint32_t next_geq(array *list, uint32_t target)
{
    size_t step = 1;
    for (; step <= length_of(*list) && list->at[step - 1] < target; step *= 2)
        list->at += step;
    while (step /= 2)
        if (step <= length_of(*list) && list->at[step - 1] < target)
            list->at += step;
    return list->at < list->end ? *list->at : INV_END;
}

static size_t intersect_by_document(array *lists, size_t count, uint32_t *docids)
{
    size_t found = 0;
    for (uint32_t candidate = next_geq(lists, 0); candidate != INV_END;) {
        uint32_t next = candidate;
        for (size_t i = 1; i < count && next == candidate; i++)
            next = next_geq(&lists[i], candidate);
        if (next == candidate)
            docids[found++] = next++;
        candidate = next_geq(lists, next);
    }
    return found;
}

static size_t intersect(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                        uint32_t *docids)
{
    array *lists = open_lists(index, terms, count);
    if (mode == INV_MODE_DAAT || count == 1)
        return intersect_by_document(lists, count, docids);
    array left = lists[0];
    for (size_t i = 1; i < count; i++)
        left =
            (array){docids, docids + intersect_by_document((array[]){left, lists[i]}, 2, docids)};
    return length_of(left);
}

static size_t intersect_freqs(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                              uint32_t *docids, uint64_t *freq_sum)
{
    size_t found = intersect(index, terms, count, mode, docids);
    *freq_sum = 0;
    for (size_t i = 0; i < count; i++) {
        array list = docids_of(index, terms[i]);
        size_t length = length_of(list);
        for (size_t match = 0; match < found; match++) {
            next_geq(&list, docids[match]);
            *freq_sum += ((plain *)index)->has_freqs ? list.at[length] : 1;
        }
    }
    return found;
}

static size_t unite(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                    uint32_t *docids)
{
    (void)mode;
    array *lists = open_lists(index, terms, count);
    for (size_t found = 0;; found++) {
        uint32_t least = INV_END;
        for (array *list = lists; list && list < lists + count; list++) {
            list->at += found > 0 && list->at < list->end && *list->at == docids[found - 1];
            if (list->at < list->end)
                least = INV_MIN(least, *list->at);
        }
        if (least == INV_END)
            return found;
        docids[found] = least;
    }
}

static void describe(inv_isa isa, inv_engine_facts *facts)
{
    (void)isa;
    facts->isa = inv_isa_name(INV_ISA_SCALAR);
}

const inv_engine engine_plain = {
    INV_ENGINE("plain", "Uncompressed arrays, the source of right answers"),
    .has_daat = true,
    .build = build,
    .open = open_index,
    .close = close_index,
    .size = size,
    .decode_docids = decode_docids,
    .decode_freqs = decode_freqs,
    .intersect = intersect,
    .intersect_freqs = intersect_freqs,
    .unite = unite,
    .describe = describe,
};
