/* Compressed streams and archives, known by their first bytes and not by their names. */
#ifndef HARNESS_SUPPORT_INPUT_UNPACK_H
#define HARNESS_SUPPORT_INPUT_UNPACK_H

#include "harness/support/input/stream.h"

/* If the stream is gzip, bzip2, xz, zstd, lz4 or compress, makes it give the original bytes. */
inv_status unpack_compression(stream *in, inv_error *error);

/* Whether the stream is a tar, zip or ar (.deb) archive. Takes nothing from it. */
inv_status unpack_is_archive(stream *in, bool *archive, inv_error *error);

/* `path` is the file's own, in the archive. `file` is NULL for a link or a device. */
typedef inv_status (*unpack_visitor)(void *context, const char *path, stream *file,
                                     inv_error *error);
/* Visits all but the folders of an archive, in its order. Writes nothing to disk. */
inv_status unpack_archive(stream *in, unpack_visitor visit, void *context, inv_error *error);

#endif
