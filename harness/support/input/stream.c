/* A stream's buffer holds the unread bytes at its start, and grows only when a reader needs more of
 * them at once. */
#include "harness/support/input/stream.h"

#include "base/bits.h"
#include "harness/support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum { PULL_BYTES = 1 << 16 };

static inv_status pull_file(stream *in, uint8_t *into, size_t room, size_t *got, inv_error *error)
{
    ssize_t size;
    do
        size = read(*(int *)in->layer.self, into, room);
    while (size < 0 && errno == EINTR);
    if (size < 0 && errno == EISDIR)
        return INV_FAIL(error, "%s: cannot read: it is a folder", in->name);
    if (size < 0)
        return INV_FAIL_ERRNO(error, "%s: cannot read", in->name);
    *got = (size_t)size;
    in->tally->read += *got;
    return INV_OK;
}

static void close_file(void *descriptor)
{
    close(*(int *)descriptor);
    free(descriptor);
}

/* True of a file and of memory, which read no other stream. */
static bool owns_tally(const stream *in)
{
    return !in->layer.pull || in->layer.pull == pull_file;
}

inv_status stream_open(stream *in, const char *path, inv_error *error)
{
    stream_open_memory(in, path, "", 0);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return INV_FAIL_ERRNO(error, "%s: cannot open", path);
    int *self = allocate(1, sizeof *self);
    *self = descriptor;
    in->layer = (stream_layer){pull_file, close_file, self};
    in->ended = false;
    return INV_OK;
}

void stream_open_memory(stream *in, const char *name, const void *bytes, size_t size)
{
    *in = (stream){.at = bytes, .name = name, .ended = true, .pulled = size};
    in->end = in->at + size;
    in->tally = allocate(1, sizeof *in->tally);
    in->tally->read = size;
}

void stream_open_part(stream *in, const char *name, const stream *whole, stream_layer layer)
{
    *in = (stream){.at = "", .name = name, .layer = layer, .tally = whole->tally};
    in->end = in->at;
}

void stream_push(stream *in, stream_layer layer)
{
    stream *below = allocate(1, sizeof *below);
    *below = *in;
    stream_open_part(in, below->name, below, layer);
    in->below = below;
}

void stream_close(stream *in)
{
    if (in->layer.close)
        in->layer.close(in->layer.self);
    if (in->below)
        stream_close(in->below);
    if (owns_tally(in))
        free(in->tally);
    free(in->below);
    inv_buffer_free(&in->buffer);
    *in = (stream){0};
}

inv_status stream_fill(stream *in, size_t size, inv_error *error)
{
    inv_buffer *buffer = &in->buffer;
    while (stream_buffered(in) < size && !in->ended) {
        buffer->size = stream_buffered(in);
        if (buffer->size > 0 && in->at != buffer->data)
            memmove(buffer->data, in->at, buffer->size);
        size_t got = 0;
        inv_status status = inv_buffer_reserve(buffer, PULL_BYTES, error);
        if (status == INV_OK)
            status = in->layer.pull(in, inv_buffer_end(buffer), PULL_BYTES, &got, error);
        INV_TRY(status);
        in->at = buffer->data;
        in->end = in->at + buffer->size + got;
        in->pulled += got;
        in->ended = got == 0;
    }
    return INV_OK;
}

inv_status stream_find(stream *in, const char *marker, size_t limit, size_t *distance,
                       inv_error *error)
{
    size_t length = strlen(marker);
    for (size_t from = 0;;) {
        size_t size = stream_buffered(in);
        const char *found = length == 1 ? memchr(in->at + from, *marker, size - from)
                                        : memmem(in->at + from, size - from, marker, length);
        if (found || in->ended || size > limit + length) {
            *distance = found ? (size_t)(found - in->at) : size;
            return INV_OK;
        }
        from = size - INV_MIN(size, length - 1);
        INV_TRY(stream_fill(in, size + 1, error));
    }
}

inv_status stream_skip(stream *in, uint64_t *size, inv_error *error)
{
    for (size_t step = 1; *size > 0 && step > 0; *size -= step) {
        INV_TRY(stream_fill(in, 1, error));
        step = INV_MIN(*size, stream_buffered(in));
        in->at += step;
    }
    return INV_OK;
}

inv_status stream_skip_blanks(stream *in, uint64_t *lines, inv_error *error)
{
    for (;; in->at++) {
        INV_TRY(stream_fill(in, 1, error));
        if (in->at == in->end || !*in->at || !strchr(" \t\r\n", *in->at))
            return INV_OK;
        *lines += *in->at == '\n';
    }
}

inv_status stream_count_unpacked(const stream *in, uint64_t size, inv_error *error)
{
    in->tally->unpacked += size;
    if (in->tally->unpacked > STREAM_FREE_EXPANSION + STREAM_MAX_EXPANSION * in->tally->read)
        return INV_FAIL(error, "%s: it expands to more than %d times its size, which is the limit",
                        in->name, STREAM_MAX_EXPANSION);
    return INV_OK;
}

bool stream_has(const stream *in, size_t distance, const char *text)
{
    size_t length = strlen(text);
    return stream_buffered(in) >= distance + length && memcmp(in->at + distance, text, length) == 0;
}
