/* A list is stored as varints: the key's size, the key, the count, then each posting's docID
 * difference and frequency. The merge keeps a cursor on each run in a binary heap. */
#include "harness/import/runs.h"

#include "base/bits.h"
#include "base/error.h"
#include "harness/support/input/stream.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <unistd.h>

enum { PAIR_BYTES = 2 * INV_VARINT_MAX, BATCH_BYTES = 4096 };

int posting_compare(const void *left, const void *right)
{
    uint32_t a = ((const posting *)left)->docid;
    uint32_t b = ((const posting *)right)->docid;
    return (a > b) - (a < b);
}

inv_status runs_open(runs *self, const char *path, inv_error *error)
{
    *self = (runs){0};
    return inv_output_open(&self->file, path, error);
}

void runs_close(runs *self)
{
    inv_output_abort(&self->file);
    inv_buffer_free(&self->ends);
}

static inv_status put_bytes(runs *self, const void *bytes, size_t size, inv_error *error)
{
    self->size += size;
    return inv_output_write(&self->file, bytes, size, error);
}

inv_status runs_put(runs *self, span key, const posting *postings, size_t count, inv_error *error)
{
    uint8_t batch[BATCH_BYTES + PAIR_BYTES];
    INV_TRY(put_bytes(self, batch, (size_t)(inv_put_varint(batch, key.size) - batch), error));
    INV_TRY(put_bytes(self, key.at, key.size, error));
    uint8_t *end = inv_put_varint(batch, count);
    for (size_t i = 0; i < count; i++) {
        end = inv_put_varint(end, postings[i].docid - (i ? postings[i - 1].docid : 0));
        end = inv_put_varint(end, postings[i].freq);
        if (end - batch >= BATCH_BYTES) {
            INV_TRY(put_bytes(self, batch, (size_t)(end - batch), error));
            end = batch;
        }
    }
    return put_bytes(self, batch, (size_t)(end - batch), error);
}

inv_status runs_end_run(runs *self, inv_error *error)
{
    return inv_buffer_append(&self->ends, &self->size, sizeof self->size, error);
}

typedef struct cursor {
    stream in;
    int descriptor;
    uint64_t start, end;
    span key; /* in the stream's buffer, just before `at` */
} cursor;

typedef struct merge {
    cursor *cursors;
    cursor **heap;
    size_t live;
    uint64_t done; /* bytes */
    inv_buffer key, postings;
} merge;

static inv_status pull_run(stream *in, uint8_t *into, size_t room, size_t *got, inv_error *error)
{
    const cursor *run = in->layer.self;
    uint64_t at = run->start + in->pulled;
    *got = INV_MIN(room, run->end - at);
    if (pread(run->descriptor, into, *got, (off_t)at) != (ssize_t)*got)
        return INV_FAIL_ERRNO(error, "%s: cannot read", in->name);
    return INV_OK;
}

static inline inv_status take_varint(stream *in, uint64_t *value, inv_error *error)
{
    if (stream_buffered(in) < INV_VARINT_MAX)
        INV_TRY(stream_fill(in, INV_VARINT_MAX, error));
    const uint8_t *at = (const uint8_t *)in->at;
    *value = inv_get_varint(&at);
    in->at = (const char *)at;
    return INV_OK;
}

static inv_status take_key(cursor *run, inv_error *error)
{
    INV_TRY(take_varint(&run->in, &run->key.size, error));
    INV_TRY(stream_fill(&run->in, run->key.size, error));
    run->key.at = run->in.at;
    run->in.at += run->key.size;
    return INV_OK;
}

static inv_status take_postings(cursor *run, inv_buffer *postings, inv_error *error)
{
    uint64_t count;
    INV_TRY(take_varint(&run->in, &count, error));
    INV_TRY(inv_buffer_reserve(postings, count * sizeof(posting), error));
    posting *out = (posting *)inv_buffer_end(postings);
    postings->size += count * sizeof(posting);
    for (uint64_t i = 0, docid = 0, gap, freq; i < count; i++) {
        INV_TRY(take_varint(&run->in, &gap, error));
        INV_TRY(take_varint(&run->in, &freq, error));
        docid += gap;
        out[i] = (posting){(uint32_t)docid, (uint32_t)freq};
    }
    return INV_OK;
}

static bool precedes(const cursor *left, const cursor *right)
{
    int order = span_compare(left->key, right->key);
    return order ? order < 0 : left < right;
}

static void sift_down(merge *self, size_t at)
{
    for (size_t child; (child = 2 * at + 1) < self->live; at = child) {
        child += child + 1 < self->live && precedes(self->heap[child + 1], self->heap[child]);
        if (precedes(self->heap[at], self->heap[child]))
            return;
        cursor *parent = self->heap[at];
        self->heap[at] = self->heap[child];
        self->heap[child] = parent;
    }
}

/* Collects the least key and its postings. */
static inv_status take_least(merge *self, span *key, inv_error *error)
{
    self->key.size = self->postings.size = 0;
    INV_TRY(inv_buffer_append(&self->key, self->heap[0]->key.at, self->heap[0]->key.size, error));
    *key = (span){self->key.data, self->key.size};
    cursor *least;
    do {
        least = self->heap[0];
        uint64_t before = stream_offset(&least->in);
        INV_TRY(take_postings(least, &self->postings, error));
        if (least->start + stream_offset(&least->in) < least->end)
            INV_TRY(take_key(least, error));
        else
            self->heap[0] = self->heap[--self->live];
        self->done += stream_offset(&least->in) - before;
        sift_down(self, 0);
    } while (self->live > 0 && self->heap[0] != least && !span_compare(self->heap[0]->key, *key));
    return INV_OK;
}

static inv_status merge_all(runs *self, merge *merging, runs_visitor visit, void *context,
                            inv_error *error)
{
    if (fflush(self->file.file) != 0)
        return INV_FAIL_ERRNO(error, "%s: cannot write", self->file.path);
    const uint64_t *ends = self->ends.data;
    for (size_t i = 0; i < self->ends.size / sizeof *ends; i++) {
        cursor *run = &merging->cursors[i];
        *run = (cursor){
            .descriptor = fileno(self->file.file), .start = i ? ends[i - 1] : 0, .end = ends[i]};
        stream_open_part(&run->in, self->file.path, &(stream){0},
                         (stream_layer){pull_run, NULL, run});
        if (run->start < run->end) {
            INV_TRY(take_key(run, error));
            merging->heap[merging->live++] = run;
        }
    }
    for (size_t i = merging->live; i-- > 0;)
        sift_down(merging, i);
    for (span key; merging->live > 0;) {
        INV_TRY(take_least(merging, &key, error));
        INV_TRY(visit(context, key, merging->postings.data,
                      merging->postings.size / sizeof(posting),
                      (double)merging->done / (double)self->size, error));
    }
    return INV_OK;
}

inv_status runs_merge(runs *self, runs_visitor visit, void *context, inv_error *error)
{
    size_t count = self->ends.size / sizeof(uint64_t);
    merge merging = {.cursors = allocate(count, sizeof(cursor)),
                     .heap = allocate(count, sizeof(cursor *))};
    inv_status status = merge_all(self, &merging, visit, context, error);
    for (size_t i = 0; i < count; i++)
        stream_close(&merging.cursors[i].in);
    free(merging.cursors);
    free((void *)merging.heap);
    inv_buffer_free(&merging.key);
    inv_buffer_free(&merging.postings);
    return status;
}
