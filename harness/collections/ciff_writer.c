/* Writes a collection as CIFF. The header comes first and holds the sum of the documents' lengths,
 * so a collection without BASE.sizes is read twice. */
#include "harness/collections/ciff.h"

#include "base/bits.h"
#include "harness/collections/documents.h"
#include "harness/collections/ds2i.h"
#include "harness/collections/ds2i_writer.h"
#include "harness/collections/origin.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"
#include "harness/support/wording.h"

#define ZLIB_CONST
#include <inttypes.h>
#include <stdlib.h>
#include <zlib.h>

/* Of a posting with its tag and length, and of all the numbers in any other message. */
enum { POSTING_BYTES = 14, NUMBERS_BYTES = 128 };
enum { GZIP_WINDOW = 15 + 16, GZIP_MEMORY_LEVEL = 8, BATCH_BYTES = 1 << 16 };

typedef struct exporter {
    const char *base;
    ds2i_reader *reader;
    const inv_source *source;
    json_file origin;
    inv_buffer lengths; /* uint32_t */
    bool has[DS2I_PARTS];
    inv_output file;
    bool packs;
    z_stream zlib;
    inv_buffer message, batch;
    progress bar;
} exporter;

static uint8_t *put_number(uint8_t *out, unsigned field, uint64_t value)
{
    if (value == 0)
        return out;
    *out++ = (uint8_t)(field << 3 | WIRE_VARINT);
    return inv_put_varint(out, value);
}

static uint8_t *put_text(uint8_t *out, unsigned field, span text)
{
    if (text.size == 0)
        return out;
    *out++ = (uint8_t)(field << 3 | WIRE_BYTES);
    return mempcpy(inv_put_varint(out, text.size), text.at, text.size);
}

static inv_status flush(exporter *self, bool last, inv_error *error)
{
    size_t size = self->batch.size;
    self->batch.size = 0;
    if (!self->packs)
        return inv_output_write(&self->file, self->batch.data, size, error);
    self->zlib.next_in = self->batch.data;
    self->zlib.avail_in = (uInt)size;
    do {
        uint8_t packed[BATCH_BYTES];
        self->zlib.next_out = packed;
        self->zlib.avail_out = sizeof packed;
        deflate(&self->zlib, last ? Z_FINISH : Z_NO_FLUSH);
        INV_TRY(inv_output_write(&self->file, packed, sizeof packed - self->zlib.avail_out, error));
    } while (self->zlib.avail_out == 0);
    return INV_OK;
}

/* The message was written at the start of `message`, up to `end`. */
static inv_status emit(exporter *self, const uint8_t *end, inv_error *error)
{
    size_t size = (size_t)(end - (const uint8_t *)self->message.data);
    if (size > INT32_MAX)
        return INV_FAIL(error, "%s: a list takes more than 2 GiB, which is protobuf's limit",
                        self->base);
    uint8_t length[INV_VARINT_MAX];
    INV_TRY(inv_buffer_append(&self->batch, length, (size_t)(inv_put_varint(length, size) - length),
                              error));
    INV_TRY(inv_buffer_append(&self->batch, self->message.data, size, error));
    return self->batch.size >= BATCH_BYTES ? flush(self, false, error) : INV_OK;
}

static inv_status find_lengths(exporter *self, inv_error *error)
{
    const inv_source *source = self->source;
    if (self->has[DS2I_SIZES])
        return documents_read_lengths(self->base, source->documents, &self->lengths, error);
    self->lengths.data = calloc((size_t)source->documents + 1, sizeof(uint32_t));
    uint32_t *lengths = self->lengths.data;
    if (!lengths)
        return INV_FAIL_MEMORY(error);
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        for (size_t i = 0; i < list.length; i++) {
            uint64_t sum = (uint64_t)lengths[list.docids[i]] + (list.freqs ? list.freqs[i] : 1);
            lengths[list.docids[i]] = (uint32_t)INV_MIN(sum, UINT32_MAX);
        }
    }
    return INV_OK;
}

static inv_status write_header(exporter *self, const char *description, inv_error *error)
{
    const inv_source *source = self->source;
    uint64_t words = 0;
    for (uint32_t docid = 0; docid < source->documents; docid++)
        words += ((const uint32_t *)self->lengths.data)[docid];
    double mean = source->documents ? (double)words / source->documents : 0;
    double whole = json_number(self->origin.root, "whole_terms");
    INV_TRY(inv_buffer_reserve(&self->message, strlen(description) + NUMBERS_BYTES, error));
    uint8_t *out = put_number(self->message.data, HEADER_VERSION, 1);
    out = put_number(out, HEADER_LISTS, source->terms);
    out = put_number(out, HEADER_RECORDS, source->documents);
    out = put_number(out, HEADER_ALL_LISTS,
                     whole > source->terms && whole <= INT32_MAX ? (uint64_t)whole : source->terms);
    out = put_number(out, HEADER_ALL_DOCUMENTS, source->documents);
    out = put_number(out, HEADER_WORDS, words);
    *out++ = HEADER_MEAN_SIZE << 3 | WIRE_64_BITS;
    out = mempcpy(out, &mean, sizeof mean);
    return emit(self, put_text(out, HEADER_DESCRIPTION, span_of(description)), error);
}

static inv_status write_list(void *context, uint32_t term, span word, inv_error *error)
{
    exporter *self = context;
    inv_list list;
    INV_TRY(self->source->read(self->source->self, term, &list, error));
    if (term % 4096 == 0)
        progress_show(&self->bar, (double)term / self->source->terms, "writing the lists");
    uint64_t occurrences = 0;
    for (size_t i = 0; i < list.length; i++) {
        if (list.freqs && list.freqs[i] > INT32_MAX)
            return INV_FAIL(error,
                            "%s: term %" PRIu32 " has a frequency of 2^31 or more, which "
                            "CIFF cannot hold",
                            self->base, term);
        occurrences += list.freqs ? list.freqs[i] : 1;
    }
    INV_TRY(inv_buffer_reserve(
        &self->message, word.size + (size_t)list.length * POSTING_BYTES + NUMBERS_BYTES, error));
    uint8_t *out = put_text(self->message.data, LIST_TERM, word);
    out = put_number(put_number(out, LIST_LENGTH, list.length), LIST_OCCURRENCES, occurrences);
    for (size_t i = 0; i < list.length; i++) {
        uint8_t *end =
            put_number(out + 2, POSTING_GAP, list.docids[i] - (i ? list.docids[i - 1] : 0));
        end = put_number(end, POSTING_FREQ, list.freqs ? list.freqs[i] : 1);
        out[0] = LIST_POSTING << 3 | WIRE_BYTES;
        out[1] = (uint8_t)(end - out - 2);
        out = end;
    }
    return emit(self, out, error);
}

static inv_status write_record(void *context, uint32_t docid, span name, inv_error *error)
{
    exporter *self = context;
    uint32_t length = ((const uint32_t *)self->lengths.data)[docid];
    if (length > INT32_MAX)
        return INV_FAIL(error,
                        "%s: document %" PRIu32 " has a length of 2^31 or more, which CIFF "
                        "cannot hold",
                        self->base, docid);
    INV_TRY(inv_buffer_reserve(&self->message, name.size + NUMBERS_BYTES, error));
    uint8_t *out = put_text(put_number(self->message.data, RECORD_DOCID, docid), RECORD_NAME, name);
    return emit(self, put_number(out, RECORD_SIZE, length), error);
}

/* Without the file, each term or document is named by its number. */
static inv_status write_each(exporter *self, ds2i_part part, const char *lines, uint32_t count,
                             line_visitor write, inv_error *error)
{
    if (self->has[part])
        return lexicon_scan_file(self->base,
                                 (numbered_file){ds2i_extensions[part], lines, count, true}, write,
                                 self, error);
    for (uint32_t number = 0; number < count; number++) {
        char digits[16];
        snprintf(digits, sizeof digits, "%" PRIu32, number);
        INV_TRY(write(self, number, span_of(digits), error));
    }
    return INV_OK;
}

/* Says what stands in for each part that is missing, and returns the header's description. */
static char *survey_parts(exporter *self)
{
    static const char *const stand_ins[] = {[DS2I_FREQS] = "every frequency is 1",
                                            [DS2I_SIZES] =
                                                "a document's length is the sum of its frequencies",
                                            [DS2I_TERMS] = "a term is written as its id",
                                            [DS2I_DOCUMENTS] = "a document is named by its docID"};
    cJSON *lacks = cJSON_CreateObject();
    for (size_t part = 0; part < INV_COUNT(stand_ins); part++) {
        char *path = ds2i_path(self->base, ds2i_extensions[part]);
        self->has[part] = path_exists(path);
        if (!self->has[part]) {
            message("%s: there is no such file, so %s", path, stand_ins[part]);
            cJSON_AddTrueToObject(lacks, ds2i_extensions[part]);
        }
        free(path);
    }
    return ciff_describe(self->origin.root, lacks);
}

static inv_status write_all(exporter *self, const char *path, inv_error *error)
{
    INV_TRY(ds2i_open(self->base, &self->reader, error));
    INV_TRY(origin_load(self->base, &self->origin, error));
    const inv_source *source = self->source = ds2i_source(self->reader);
    if (source->documents > INT32_MAX || source->terms > INT32_MAX)
        return INV_FAIL(error,
                        "%s: it has 2^31 documents or terms, or more, which CIFF cannot hold",
                        self->base);
    if (self->packs && deflateInit2(&self->zlib, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                                    GZIP_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
        return INV_FAIL_MEMORY(error);
    char *folder = path_folder(path);
    inv_status status = path_make_folder(folder, error);
    free(folder);
    INV_TRY(status);
    INV_TRY(inv_output_open(&self->file, path, error));
    char *description = survey_parts(self);
    status = find_lengths(self, error);
    if (status == INV_OK)
        status = write_header(self, description, error);
    free(description);
    INV_TRY(status);
    INV_TRY(write_each(self, DS2I_TERMS, "words", source->terms, write_list, error));
    INV_TRY(write_each(self, DS2I_DOCUMENTS, "names", source->documents, write_record, error));
    return flush(self, true, error);
}

inv_status ciff_export(const char *base, const char *path, bool replace, inv_error *error)
{
    if (ds2i_has_file(base, path))
        return INV_FAIL(error, "%s: it is a file of the collection itself", path);
    if (path_exists(path) && !replace)
        return INV_FAIL(error, "%s: it exists; --force replaces it", path);
    const char *extension = strrchr(path, '.');
    exporter self = {.base = base, .packs = wording_is(extension, ".gz")};
    progress_begin(&self.bar);
    inv_status status = write_all(&self, path, error);
    progress_end(&self.bar);
    status = inv_output_finish(&self.file, status, error);
    if (status == INV_OK)
        message("%s: %" PRIu32 " documents, %" PRIu32 " terms, %" PRIu64 " postings", path,
                self.source->documents, self.source->terms, ds2i_postings(self.reader));
    deflateEnd(&self.zlib);
    inv_buffer_free(&self.batch);
    inv_buffer_free(&self.message);
    inv_buffer_free(&self.lengths);
    json_free(&self.origin);
    ds2i_close(self.reader);
    return status;
}
