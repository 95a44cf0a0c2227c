/* Buffered bytes from a file, from memory or from another stream. Decompressing and decoding are
 * layers, pushed onto a stream in place. */
#ifndef HARNESS_SUPPORT_INPUT_STREAM_H
#define HARNESS_SUPPORT_INPUT_STREAM_H

#include "base/buffer.h"

/* All that is unpacked from one file, at any depth, may come to this many bytes, and this many
 * times the bytes read from the file. */
#define STREAM_FREE_EXPANSION ((uint64_t)64 << 20)
#define STREAM_MAX_EXPANSION 250

typedef struct stream stream;

typedef struct stream_layer {
    /* Writes up to `room` bytes, and none only at the end. `room` is at least 4096. */
    inv_status (*pull)(stream *in, uint8_t *into, size_t room, size_t *got, inv_error *error);
    void (*close)(void *self); /* or NULL */
    void *self;
} stream_layer;

/* Shared by all the streams that come from one file. */
typedef struct stream_tally {
    uint64_t read, unpacked, broken_characters;
} stream_tally;

/* All zero is a closed stream. */
struct stream {
    const char *at, *end; /* the bytes buffered; a reader takes some by advancing `at` */
    const char *name;     /* for messages; the caller keeps it alive */
    bool ended;           /* nothing follows `end` */
    uint64_t pulled;
    inv_buffer buffer;
    stream_layer layer;
    stream *below; /* what the layer reads, if it was pushed */
    stream_tally *tally;
};

/* The file may be a pipe. Close the stream even after a failure. */
inv_status stream_open(stream *in, const char *path, inv_error *error);
/* The bytes must outlive the stream. */
void stream_open_memory(stream *in, const char *name, const void *bytes, size_t size);
/* A stream of something inside `whole`, such as a file in an archive. */
void stream_open_part(stream *in, const char *name, const stream *whole, stream_layer layer);
void stream_push(stream *in, stream_layer layer);
void stream_close(stream *in);

/* Buffers at least `size` bytes, or all that are left. May move the buffered bytes. */
inv_status stream_fill(stream *in, size_t size, inv_error *error);
/* Buffers up to and including the next `marker`, and gives its distance from `at`. Without one, it
 * gives the size of what is left, or a size past `limit`. */
inv_status stream_find(stream *in, const char *marker, size_t limit, size_t *distance,
                       inv_error *error);
/* Drops `*size` bytes, and leaves there how many of them the stream lacked. */
inv_status stream_skip(stream *in, uint64_t *size, inv_error *error);
/* Drops blanks and line ends, and adds the number of the latter to `*lines`. */
inv_status stream_skip_blanks(stream *in, uint64_t *lines, inv_error *error);
/* Counts unpacked bytes against the limit above. */
inv_status stream_count_unpacked(const stream *in, uint64_t size, inv_error *error);

static inline size_t stream_buffered(const stream *in)
{
    return (size_t)(in->end - in->at);
}

/* Of `at`, from the start of the stream. */
static inline uint64_t stream_offset(const stream *in)
{
    return in->pulled - stream_buffered(in);
}

/* Whether the buffered bytes hold this text at this distance from `at`. */
bool stream_has(const stream *in, size_t distance, const char *text);

#endif
