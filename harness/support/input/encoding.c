/* Detects encodings, and converts with iconv. */
#include "harness/support/input/encoding.h"

#include "base/bits.h"
#include "harness/support/memory.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <strings.h>
#include <utf8proc.h>

enum { SAMPLE_BYTES = 1024, LONGEST_CHARACTER = 16 };

static bool open_converter(const char *encoding, iconv_t *converter)
{
    /* Text labelled Latin-1 is Windows-1252 in practice. A slash would be an option to iconv. */
    bool latin1 = !strcasecmp(encoding, "latin-1") || !strcasecmp(encoding, "latin1") ||
                  !strcasecmp(encoding, "iso-8859-1");
    if (!*encoding || strchr(encoding, '/'))
        return false;
    *converter = iconv_open("UTF-8", latin1 ? "WINDOWS-1252" : encoding);
    return (intptr_t)*converter != -1;
}

inv_status encoding_check(const char *encoding, inv_error *error)
{
    iconv_t converter;
    if (!open_converter(encoding, &converter))
        return INV_FAIL(error, "unknown encoding \"%s\"; \"iconv --list\" shows the known ones",
                        encoding);
    iconv_close(converter);
    return INV_OK;
}

typedef struct converter_layer {
    iconv_t converter;
    const char *encoding;
    size_t unit; /* the bytes to drop where no character is valid; 0 fails there */
} converter_layer;

static inv_status pull_converted(stream *in, uint8_t *into, size_t room, size_t *got,
                                 inv_error *error)
{
    const converter_layer *self = in->layer.self;
    stream *raw = in->below;
    char *out = (char *)into;
    for (bool more = true; more && out == (char *)into;) {
        INV_TRY(stream_fill(raw, LONGEST_CHARACTER, error));
        char *from = (char *)raw->at;
        size_t left = stream_buffered(raw);
        more = left > 0;
        iconv(self->converter, more ? &from : NULL, &left, &out, &room);
        if (more && from == raw->at && out == (char *)into) {
            if (self->unit == 0)
                return INV_FAIL(error, "%s: byte %llu: the text is not valid %s", in->name,
                                (unsigned long long)stream_offset(raw), self->encoding);
            from += INV_MIN(self->unit, left);
            *out++ = ' ';
            in->tally->broken_characters++;
        }
        raw->at = from;
    }
    *got = (size_t)(out - (char *)into);
    return INV_OK;
}

static void close_converter(void *self)
{
    iconv_close(((converter_layer *)self)->converter);
    free(self);
}

/* Takes the mark from the stream. */
static const char *marked_encoding(stream *in)
{
    static const struct {
        const char *mark, *encoding;
        size_t size;
    } marks[] = {{"\xEF\xBB\xBF", "UTF-8", 3},
                 {"\xFF\xFE\0\0", "UTF-32LE", 4},
                 {"\0\0\xFE\xFF", "UTF-32BE", 4},
                 {"\xFF\xFE", "UTF-16LE", 2},
                 {"\xFE\xFF", "UTF-16BE", 2}};
    for (size_t i = 0; i < INV_COUNT(marks); i++) {
        if (stream_buffered(in) >= marks[i].size && !memcmp(in->at, marks[i].mark, marks[i].size)) {
            in->at += marks[i].size;
            return marks[i].encoding;
        }
    }
    return NULL;
}

/* UTF-16 without a mark shows by its ASCII, each character of which has a zero byte. */
static const char *unmarked_encoding(const stream *in)
{
    const uint8_t *bytes = (const uint8_t *)in->at;
    size_t units = INV_MIN(stream_buffered(in), SAMPLE_BYTES) / 2;
    for (size_t low = 0; low < 2; low++) {
        size_t ascii = 0;
        size_t controls = 0;
        for (size_t i = 0; i < units; i++) {
            unsigned unit = bytes[2 * i + low] | (unsigned)bytes[2 * i + 1 - low] << 8;
            ascii += unit < 128;
            controls += unit < '\t' || (unit > '\r' && unit < ' ');
        }
        if (controls == 0 && 2 * ascii > units)
            return low ? "UTF-16BE" : "UTF-16LE";
    }
    return NULL;
}

inv_status encoding_convert(stream *in, const char *stated, bool lenient, inv_error *error)
{
    INV_TRY(stream_fill(in, SAMPLE_BYTES, error));
    const char *marked = marked_encoding(in);
    const char *found = marked || stated ? marked : unmarked_encoding(in);
    const char *encoding = found ? found : stated;
    /* A mark does not keep an editor from adding Windows-1252, which the second step repairs. */
    if (!encoding || (found && strcmp(found, "UTF-8") == 0))
        return INV_OK;
    iconv_t converter;
    if (!open_converter(encoding, &converter))
        return INV_FAIL(error, "%s: unknown encoding \"%s\"", in->name, encoding);
    converter_layer *self = allocate(1, sizeof *self);
    *self = (converter_layer){converter, encoding, 0};
    if (found && lenient)
        self->unit = strstr(found, "16") ? 2 : 4;
    stream_push(in, (stream_layer){pull_converted, close_converter, self});
    return INV_OK;
}

/* The size of the UTF-8 character at `at`, or 0 if there is none. */
static size_t character_size(const char *at, const char *end)
{
    utf8proc_int32_t character;
    utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)at, end - at, &character);
    return size > 0 ? (size_t)size : 0;
}

typedef struct census {
    size_t characters; /* of UTF-8, beyond ASCII */
    size_t strays;     /* bytes that are not UTF-8 */
} census;

static census take_census(const char *at, size_t size)
{
    census found = {0};
    for (const char *end = at + size; at < end;) {
        if (end - at >= 8 && !(inv_load64(at) & UINT64_C(0x8080808080808080))) {
            at += 8;
            continue;
        }
        size_t step = (*at & 0x80) ? character_size(at, end) : 1;
        found.characters += step > 1;
        found.strays += step == 0;
        at += step ? step : 1;
    }
    return found;
}

/* Appends the text as UTF-8, with a blank for each byte that the converter refuses. */
static inv_status convert_leniently(iconv_t converter, const char *text, size_t size,
                                    inv_buffer *out, inv_error *error)
{
    char *from = (char *)text;
    while (size > 0) {
        size_t room = size + size / 2 + LONGEST_CHARACTER;
        INV_TRY(inv_buffer_reserve(out, room + 1, error));
        char *to = (char *)inv_buffer_end(out);
        if (iconv(converter, &from, &size, &to, &room) == SIZE_MAX && errno != E2BIG && size > 0) {
            *to++ = ' ';
            from++, size--;
        }
        out->size = (size_t)(to - (char *)out->data);
    }
    return INV_OK;
}

/* Text that is mostly UTF-8 keeps those characters, and only its stray bytes are converted. */
static inv_status convert_strays(iconv_t converter, const char *at, size_t size, inv_buffer *out,
                                 inv_error *error)
{
    const char *end = at + size;
    const char *kept = at;
    for (size_t step; at < end; at += step ? step : 1) {
        step = character_size(at, end);
        if (step == 0) {
            INV_TRY(inv_buffer_append(out, kept, (size_t)(at - kept), error));
            INV_TRY(convert_leniently(converter, at, 1, out, error));
            kept = at + 1;
        }
    }
    return inv_buffer_append(out, kept, (size_t)(end - kept), error);
}

inv_status encoding_repair_page(const char **text, size_t *size, const char *charset,
                                inv_buffer *scratch, bool *guessed, inv_error *error)
{
    census found = take_census(*text, *size);
    if (found.strays == 0)
        return INV_OK;
    iconv_t converter;
    bool named = charset && strncasecmp(charset, "utf", 3) != 0 && !strcasestr(charset, "ascii") &&
                 open_converter(charset, &converter);
    if (!named && !open_converter("WINDOWS-1252", &converter))
        return INV_FAIL(error, "the text is not UTF-8, and this system's iconv lacks Windows-1252");
    *guessed |= !named;
    scratch->size = 0;
    inv_status status = !named && found.characters > found.strays
                            ? convert_strays(converter, *text, *size, scratch, error)
                            : convert_leniently(converter, *text, *size, scratch, error);
    iconv_close(converter);
    *text = scratch->data;
    *size = scratch->size;
    return status;
}

inv_status encoding_repair(const char **text, size_t *size, inv_buffer *scratch, bool *guessed,
                           inv_error *error)
{
    return encoding_repair_page(text, size, NULL, scratch, guessed, error);
}
