/* libarchive reads everything but gzip, whose checksum it would not verify; zlib reads that. */
#include "harness/support/input/unpack.h"

#include "base/bits.h"
#include "harness/support/memory.h"

#define ZLIB_CONST
#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <stdlib.h>
#include <zlib.h>

enum { MAX_LAYERS = 3, GZIP_WINDOW = 15 + 16, TAR_MAGIC_AT = 257, MAX_STEP = 1 << 20 };

typedef struct gzip_layer {
    z_stream zlib;
    bool inside_member;
} gzip_layer;

static inv_status inflate_some(gzip_layer *gzip, stream *packed, inv_error *error)
{
    if (!gzip->inside_member && !*packed->at) {
        packed->at++; /* tapes pad a file with zeros */
        return INV_OK;
    }
    gzip->zlib.next_in = (const Bytef *)packed->at;
    gzip->zlib.avail_in = (uInt)INV_MIN(stream_buffered(packed), MAX_STEP);
    int result = inflate(&gzip->zlib, Z_NO_FLUSH);
    packed->at = (const char *)gzip->zlib.next_in;
    gzip->inside_member = result != Z_STREAM_END;
    if (result == Z_STREAM_END)
        result = inflateReset(&gzip->zlib);
    if (result != Z_OK)
        return INV_FAIL(error, "%s: byte %llu: the gzip data is damaged: %s", packed->name,
                        (unsigned long long)stream_offset(packed),
                        gzip->zlib.msg ? gzip->zlib.msg : zError(result));
    return INV_OK;
}

static inv_status pull_gzip(stream *in, uint8_t *into, size_t room, size_t *got, inv_error *error)
{
    gzip_layer *gzip = in->layer.self;
    gzip->zlib.next_out = into;
    gzip->zlib.avail_out = (uInt)room;
    while (gzip->zlib.avail_out == room) {
        INV_TRY(stream_fill(in->below, 1, error));
        if (stream_buffered(in->below) > 0)
            INV_TRY(inflate_some(gzip, in->below, error));
        else if (gzip->inside_member)
            return INV_FAIL(error, "%s: byte %llu: the gzip data is truncated", in->name,
                            (unsigned long long)stream_offset(in->below));
        else
            break;
    }
    *got = room - gzip->zlib.avail_out;
    return stream_count_unpacked(in, *got, error);
}

static void close_gzip(void *gzip)
{
    inflateEnd(&((gzip_layer *)gzip)->zlib);
    free(gzip);
}

static inv_status push_gzip(stream *in, inv_error *error)
{
    gzip_layer *gzip = allocate(1, sizeof *gzip);
    stream_push(in, (stream_layer){pull_gzip, close_gzip, gzip});
    return inflateInit2(&gzip->zlib, GZIP_WINDOW) == Z_OK ? INV_OK : INV_FAIL_MEMORY(error);
}

typedef struct unpacker {
    struct archive *archive;
    stream *packed;
    inv_status status; /* of reading `packed` */
    inv_error error;
} unpacker;

static la_ssize_t feed(struct archive *archive, void *context, const void **bytes)
{
    (void)archive;
    unpacker *self = context;
    if (self->status == INV_OK)
        self->status = stream_fill(self->packed, 1, &self->error);
    if (self->status != INV_OK)
        return -1;
    size_t size = stream_buffered(self->packed);
    *bytes = self->packed->at;
    self->packed->at += size;
    return (la_ssize_t)size;
}

static inv_status fail_unpacking(const unpacker *self, const char *name, inv_error *error)
{
    if (self->status != INV_OK) {
        *error = self->error;
        return self->status;
    }
    const char *cause = archive_error_string(self->archive);
    return INV_FAIL(error, "%s: cannot unpack past byte %lld: %s", name,
                    (long long)archive_filter_bytes(self->archive, -1),
                    cause ? cause : "it is truncated or damaged");
}

static inv_status pull_entry(stream *in, uint8_t *into, size_t room, size_t *got, inv_error *error)
{
    unpacker *self = in->layer.self;
    la_ssize_t size = archive_read_data(self->archive, into, room);
    if (size < 0 || self->status != INV_OK)
        return fail_unpacking(self, in->name, error);
    *got = (size_t)size;
    return stream_count_unpacked(in, *got, error);
}

static void close_unpacker(void *self)
{
    archive_read_free(((unpacker *)self)->archive);
    free(self);
}

typedef int (*filter_support)(struct archive *archive);

static filter_support filter_of(const stream *in)
{
    if (stream_has(in, 0, "BZh") &&
        (stream_has(in, 4, "1AY&SY") || stream_has(in, 4, "\x17rE8P\x90")))
        return archive_read_support_filter_bzip2;
    if (stream_has(in, 0, "\3757zXZ"))
        return archive_read_support_filter_xz;
    if (stream_has(in, 0, "\x28\xB5\x2F\xFD") || stream_has(in, 0, "\x50\x2A\x4D\x18"))
        return archive_read_support_filter_zstd;
    if (stream_has(in, 0, "\x04\x22\x4D\x18"))
        return archive_read_support_filter_lz4;
    return stream_has(in, 0, "\x1F\x9D") ? archive_read_support_filter_compress : NULL;
}

static inv_status push_filter(stream *in, filter_support support, inv_error *error)
{
    unpacker *self = allocate(1, sizeof *self);
    stream_push(in, (stream_layer){pull_entry, close_unpacker, self});
    self->packed = in->below;
    self->archive = archive_read_new();
    if (!self->archive)
        return INV_FAIL_MEMORY(error);
    /* Anything less than ARCHIVE_OK means that it would start another program. */
    if (support(self->archive) != ARCHIVE_OK)
        return INV_FAIL(error, "%s: this libarchive lacks its compression", in->name);
    archive_read_support_format_raw(self->archive);
    archive_read_support_format_empty(self->archive);
    struct archive_entry *entry;
    int result = archive_read_open(self->archive, self, NULL, feed, NULL);
    if (result == ARCHIVE_OK)
        result = archive_read_next_header(self->archive, &entry);
    if (result < ARCHIVE_OK)
        return fail_unpacking(self, in->name, error);
    if (archive_filter_count(self->archive) < 2)
        return INV_FAIL(error, "%s: byte 0: the compressed data is truncated or damaged", in->name);
    in->ended = result == ARCHIVE_EOF;
    return INV_OK;
}

inv_status unpack_compression(stream *in, inv_error *error)
{
    for (int layers = 0;; layers++) {
        INV_TRY(stream_fill(in, 16, error));
        filter_support support = filter_of(in);
        /* A file of lists may start with a length that is like one of the two-byte magics. */
        bool like_length = stream_buffered(in) > 2 && in->at[0] == '\x1F' && !in->at[2];
        if (like_length || (!support && !stream_has(in, 0, "\x1F\x8B")))
            return INV_OK;
        if (layers == MAX_LAYERS)
            return INV_FAIL(error, "%s: it is compressed more than %d times over", in->name,
                            MAX_LAYERS);
        INV_TRY(support ? push_filter(in, support, error) : push_gzip(in, error));
    }
}

inv_status unpack_is_archive(stream *in, bool *archive, inv_error *error)
{
    INV_TRY(stream_fill(in, 512, error));
    bool tar = stream_has(in, TAR_MAGIC_AT, "ustar") && memchr(in->at, 0, TAR_MAGIC_AT);
    *archive = tar || stream_has(in, 0, "PK\3\4") || stream_has(in, 0, "!<arch>\n");
    return INV_OK;
}

/* libarchive converts names to the locale's encoding, and loses those that the C locale lacks. */
static int next_entry(unpacker *self, locale_t utf8, struct archive_entry **entry,
                      const char **path)
{
    locale_t usual = uselocale(utf8);
    int result = archive_read_next_header(self->archive, entry);
    *path = result == ARCHIVE_OK || result == ARCHIVE_WARN ? archive_entry_pathname(*entry) : NULL;
    uselocale(usual);
    return result;
}

static inv_status visit_entry(unpacker *self, struct archive_entry *entry, const char *path,
                              unpack_visitor visit, void *context, inv_error *error)
{
    if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry))
        return visit(context, path, NULL, error);
    char *name = format_text("%s/%s", self->packed->name, path);
    stream file;
    stream_open_part(&file, name, self->packed, (stream_layer){pull_entry, NULL, self});
    stream *raw = &file;
    inv_status status = visit(context, path, &file, error);
    /* What the visitor left is read too, so that it is verified and counts as expansion. */
    while (raw->below)
        raw = raw->below;
    if (status == INV_OK)
        status = stream_skip(raw, &(uint64_t){UINT64_MAX}, error);
    stream_close(&file);
    free(name);
    return status;
}

static inv_status visit_entries(unpacker *self, locale_t utf8, unpack_visitor visit, void *context,
                                inv_error *error)
{
    archive_read_support_format_tar(self->archive);
    archive_read_support_format_zip_streamable(self->archive);
    archive_read_support_format_ar(self->archive);
    archive_read_set_format_option(self->archive, "tar", "read_concatenated_archives", "1");
    if (archive_read_open(self->archive, self, NULL, feed, NULL) != ARCHIVE_OK)
        return fail_unpacking(self, self->packed->name, error);
    for (;;) {
        struct archive_entry *entry;
        const char *path;
        if (next_entry(self, utf8, &entry, &path) == ARCHIVE_EOF && self->status == INV_OK)
            return stream_skip(self->packed, &(uint64_t){UINT64_MAX}, error);
        if (!path)
            return fail_unpacking(self, self->packed->name, error);
        if (archive_entry_filetype(entry) != AE_IFDIR)
            INV_TRY(visit_entry(self, entry, path + (strncmp(path, "./", 2) ? 0 : 2), visit,
                                context, error));
    }
}

inv_status unpack_archive(stream *in, unpack_visitor visit, void *context, inv_error *error)
{
    unpacker self = {.archive = archive_read_new(), .packed = in};
    if (!self.archive)
        return INV_FAIL_MEMORY(error);
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    inv_status status = visit_entries(&self, utf8, visit, context, error);
    if (utf8)
        freelocale(utf8);
    archive_read_free(self.archive);
    return status;
}
