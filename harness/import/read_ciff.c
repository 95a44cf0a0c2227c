/* Reads the Common Index File Format. A list is decoded as it streams by, since its message may be
 * larger than the memory budget. */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/collections/ciff.h"
#include "harness/collections/lexicon.h"

#include <inttypes.h>

enum { MAX_FIELD = HEADER_ALL_DOCUMENTS };
/* What a document without a record counts as, against the limit on expansion. */
enum { MISSING_RECORD_BYTES = 64 };

typedef struct ciff {
    corpus *into;
    stream *in;
    uint32_t documents;
    inv_buffer text, postings;
} ciff;

typedef struct message_fields {
    uint64_t numbers[MAX_FIELD + 1];
    uint64_t text_field;     /* goes to `text`; 0 for none */
    uint64_t postings_field; /* goes to `postings`; 0 for none */
} message_fields;

static inv_status fail_truncated(inv_error *error)
{
    return INV_FAIL(error, "the file ends here; it is truncated");
}

static inline inv_status take_varint(stream *in, uint64_t *value, inv_error *error)
{
    if (stream_buffered(in) < INV_VARINT_MAX)
        INV_TRY(stream_fill(in, INV_VARINT_MAX, error));
    *value = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        if (in->at == in->end)
            return fail_truncated(error);
        uint64_t byte = (uint8_t)*in->at++;
        *value |= (byte & 127) << shift;
        if (byte < 128)
            return INV_OK;
    }
    return INV_FAIL(error, "a number is too long; this is not CIFF");
}

static inv_status take_text(ciff *self, uint64_t size, inv_error *error)
{
    if (size > LEXICON_MAX_WORD_BYTES)
        return INV_FAIL(error, "a term or name is longer than %d bytes", LEXICON_MAX_WORD_BYTES);
    INV_TRY(stream_fill(self->in, size, error));
    if (stream_buffered(self->in) < size)
        return fail_truncated(error);
    self->in->at += size;
    self->text.size = 0;
    return inv_buffer_append(&self->text, self->in->at - size, size, error);
}

static inv_status take_fields(ciff *self, uint64_t size, message_fields *fields, inv_error *error);

static inv_status take_posting(ciff *self, uint64_t size, inv_error *error)
{
    message_fields fields = {0};
    INV_TRY(take_fields(self, size, &fields, error));
    uint64_t gap = fields.numbers[POSTING_GAP];
    uint64_t freq = fields.numbers[POSTING_FREQ];
    const posting *end = (const posting *)inv_buffer_end(&self->postings);
    uint64_t docid = gap + (self->postings.size ? end[-1].docid : 0);
    if (gap > INT32_MAX || (gap == 0 && self->postings.size > 0))
        return INV_FAIL(error, "the docIDs are not sorted, or repeat: a gap of %" PRId32,
                        (int32_t)gap);
    if (docid >= self->documents && docid > gap)
        return INV_FAIL(error,
                        "a gap of %" PRIu64 " leads past the last of the %" PRIu32
                        " documents. CIFF's docIDs are gaps, each added to the one before; a file "
                        "with absolute docIDs must be written again",
                        gap, self->documents);
    if (docid >= self->documents)
        return INV_FAIL(error, "docID %" PRIu64 " is not below the document count, %" PRIu32, docid,
                        self->documents);
    if (freq == 0 || freq > INT32_MAX)
        return INV_FAIL(error, "a frequency of %" PRId32 ", for docID %" PRIu64, (int32_t)freq,
                        docid);
    return inv_buffer_append(&self->postings, &(posting){(uint32_t)docid, (uint32_t)freq},
                             sizeof(posting), error);
}

static inv_status take_field(ciff *self, message_fields *fields, inv_error *error)
{
    uint64_t tag;
    INV_TRY(take_varint(self->in, &tag, error));
    uint64_t field = tag >> 3;
    uint64_t wire = tag & 7;
    uint64_t value = wire == WIRE_64_BITS ? 8 : 4;
    if (field == 0 || (wire > WIRE_BYTES && wire != WIRE_32_BITS))
        return INV_FAIL(error, "not a protobuf field; the file is damaged, or not CIFF");
    if (wire == WIRE_VARINT || wire == WIRE_BYTES)
        INV_TRY(take_varint(self->in, &value, error));
    if (wire == WIRE_VARINT) {
        fields->numbers[field <= MAX_FIELD ? field : 0] = value;
        return INV_OK;
    }
    if (wire == WIRE_BYTES && field == fields->postings_field)
        return take_posting(self, value, error);
    if (wire == WIRE_BYTES && field == fields->text_field)
        return take_text(self, value, error);
    INV_TRY(stream_skip(self->in, &value, error));
    return value ? fail_truncated(error) : INV_OK;
}

static inv_status take_fields(ciff *self, uint64_t size, message_fields *fields, inv_error *error)
{
    uint64_t start = stream_offset(self->in);
    while (stream_offset(self->in) - start < size)
        INV_TRY(take_field(self, fields, error));
    if (stream_offset(self->in) - start > size)
        return INV_FAIL(error, "a field runs past its message; the file is damaged, or not CIFF");
    return INV_OK;
}

static inv_status take_message(ciff *self, message_fields *fields, inv_error *error)
{
    self->text.size = self->postings.size = 0;
    INV_TRY(inv_buffer_reserve(&self->text, 0, error));
    INV_TRY(inv_buffer_reserve(&self->postings, 0, error));
    uint64_t size;
    INV_TRY(take_varint(self->in, &size, error));
    return take_fields(self, size, fields, error);
}

static inv_status read_header(ciff *self, message_fields *header, inv_error *error)
{
    INV_TRY(take_message(self, header, error));
    const uint64_t *numbers = header->numbers;
    if (numbers[HEADER_VERSION] > 1)
        return INV_FAIL(error, "CIFF version %" PRIu64 " is not known", numbers[HEADER_VERSION]);
    uint64_t documents = INV_MAX(numbers[HEADER_RECORDS], numbers[HEADER_ALL_DOCUMENTS]);
    if (documents > INT32_MAX || numbers[HEADER_LISTS] > INT32_MAX)
        return INV_FAIL(error, "a count is negative");
    self->documents = (uint32_t)documents;
    if (numbers[HEADER_ALL_LISTS] > numbers[HEADER_LISTS] && numbers[HEADER_ALL_LISTS] <= INT32_MAX)
        self->into->whole_terms = numbers[HEADER_ALL_LISTS];
    self->into->exported = ciff_parse_description((span){self->text.data, self->text.size});
    return INV_OK;
}

static inv_status read_list(ciff *self, inv_error *error)
{
    message_fields list = {.text_field = LIST_TERM, .postings_field = LIST_POSTING};
    INV_TRY(take_message(self, &list, error));
    size_t count = self->postings.size / sizeof(posting);
    if (list.numbers[LIST_LENGTH] != count)
        return INV_FAIL(error, "its df is %" PRIu64 ", but it has %zu postings",
                        list.numbers[LIST_LENGTH], count);
    corpus_show_progress(self->into);
    return runs_put(&self->into->postings.runs, (span){self->text.data, self->text.size},
                    self->postings.data, count, error);
}

/* An export may hold the records of only some documents. */
static inv_status list_missing(ciff *self, uint64_t next, inv_error *error)
{
    uint64_t count = next - self->into->catalogue.documents;
    if (stream_count_unpacked(self->in, count * MISSING_RECORD_BYTES, error) != INV_OK)
        return INV_FAIL(
            error, "%" PRIu64 " documents have no record, too many for a file this size", count);
    corpus_remark(self->into, REMARK_NO_RECORD, count);
    for (; count > 0; count--)
        INV_TRY(corpus_list_document(self->into, (document_label){.name = span_of("")}, 0, error));
    return INV_OK;
}

static inv_status read_record(ciff *self, inv_error *error)
{
    message_fields record = {.text_field = RECORD_NAME};
    INV_TRY(take_message(self, &record, error));
    uint64_t docid = record.numbers[RECORD_DOCID];
    if (docid < self->into->catalogue.documents || docid >= self->documents)
        return INV_FAIL(error, "docID %" PRId64 " is out of order, or past the document count",
                        (int64_t)docid);
    if (record.numbers[RECORD_SIZE] > INT32_MAX)
        return INV_FAIL(error, "its length is negative");
    INV_TRY(list_missing(self, docid, error));
    return corpus_list_document(self->into,
                                (document_label){.name = {self->text.data, self->text.size}},
                                (uint32_t)record.numbers[RECORD_SIZE], error);
}

static inv_status located(const ciff *self, inv_status status, const char *part, uint64_t number,
                          inv_error *error)
{
    if (status == INV_ERROR_INPUT)
        inv_error_prefix(error, "%s: %s %" PRIu64 ", byte %" PRIu64, self->in->name, part, number,
                         stream_offset(self->in));
    return status;
}

static inv_status read_messages(ciff *self, inv_error *error)
{
    message_fields header = {.text_field = HEADER_DESCRIPTION};
    INV_TRY(located(self, read_header(self, &header, error), "message", 0, error));
    for (uint64_t i = 0; i < header.numbers[HEADER_LISTS]; i++)
        INV_TRY(located(self, read_list(self, error), "postings list", i, error));
    uint64_t records = header.numbers[HEADER_RECORDS];
    for (uint64_t i = 0; i < records; i++)
        INV_TRY(located(self, read_record(self, error), "document record", i, error));
    INV_TRY(stream_fill(self->in, 1, error));
    inv_status status = stream_buffered(self->in)
                            ? INV_FAIL(error, "the file holds more than its header declares")
                            : list_missing(self, self->documents, error);
    return located(self, status, "document record", records, error);
}

inv_status read_ciff(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    if (into->source == TERMS_CIFF)
        return INV_FAIL(error, "%s: a second CIFF file; each is a collection of its own", in->name);
    into->source = TERMS_CIFF;
    ciff self = {.into = into, .in = in};
    inv_status status = read_messages(&self, error);
    inv_buffer_free(&self.text);
    inv_buffer_free(&self.postings);
    return status;
}
