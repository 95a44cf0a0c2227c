/* Lists of integers, which become the posting lists as they are. In text, a file is one list, as in
 * real-roaring-datasets. In binary, each list is a little-endian 32-bit length and then its values,
 * as in Lemire's Gov2 postings. */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <inttypes.h>
#include <stdlib.h>

/* The count of documents is one more, and must fit 32 bits too. */
#define LARGEST_VALUE (UINT32_MAX - 1)

enum { WORD = sizeof(uint32_t), MAX_TOKEN_BYTES = 64 };

typedef struct list_reader {
    corpus *into;
    stream *in;
    inv_buffer postings;
    bool unsorted;
} list_reader;

static bool divides_values(char byte)
{
    return span_is_blank(byte) || (byte && strchr(",;[]{}\"", byte));
}

evidence text_lists_evidence(span sample)
{
    size_t values = 0, lines = 0;
    uint64_t value = 0, last = 0;
    bool ascending = true, in_number = false, in_line = false, commas = false;
    for (size_t i = 0; i < sample.size; i++) {
        char byte = sample.at[i];
        bool digit = byte >= '0' && byte <= '9';
        if (!digit && !divides_values(byte))
            return EVIDENCE_NONE;
        if (digit) {
            lines += !in_line;
            values += !in_number;
            value = 10 * (in_number ? value : 0) + (uint64_t)(byte - '0');
        } else if (in_number) {
            ascending &= values == 1 || value > last;
            last = value;
        }
        in_number = digit;
        in_line = digit || (in_line && byte != '\n' && byte != '\r');
        commas |= byte == ',' || byte == ';';
    }
    if (values == 0)
        return EVIDENCE_NONE;
    /* Rows of numbers between blanks or tabs are documents of numbered terms, each after its id. */
    return lines == 1 || lines == values || commas ||
                   (ascending && values > 2 * lines && !memchr(sample.at, '\t', sample.size))
               ? EVIDENCE_FAIR
               : EVIDENCE_NONE;
}

evidence binary_lists_evidence(const stream *in)
{
    size_t words = stream_buffered(in) / WORD;
    size_t values = 0, falls = 0, at = 0;
    while (at < words) {
        size_t end = at + 1 + inv_load32(in->at + at * WORD);
        for (at++; at < INV_MIN(end, words); at++, values++)
            falls += at + 1 < INV_MIN(end, words) &&
                     inv_load32(in->at + at * WORD) >= inv_load32(in->at + (at + 1) * WORD);
        at = end;
    }
    bool whole = at == words && stream_buffered(in) % WORD == 0;
    return values > 1 && 100 * falls <= values && (whole || !in->ended || values > 100) &&
                   memchr(in->at, 0, stream_buffered(in))
               ? EVIDENCE_FAIR
               : EVIDENCE_NONE;
}

static inv_status add_value(list_reader *self, uint32_t value, inv_error *error)
{
    INV_TRY(inv_buffer_reserve(&self->postings, sizeof(posting), error));
    posting *end = (posting *)inv_buffer_end(&self->postings);
    self->unsorted |= self->postings.size > 0 && value <= end[-1].docid;
    *end = (posting){value, 1};
    self->postings.size += sizeof(posting);
    return INV_OK;
}

/* Takes the name over. */
static inv_status end_list(list_reader *self, char *name, inv_error *error)
{
    corpus *into = self->into;
    posting *postings = self->postings.data;
    size_t count = self->postings.size / sizeof *postings;
    if (self->unsorted) {
        qsort(postings, count, sizeof *postings, posting_compare);
        size_t distinct = 1;
        for (size_t i = 1; i < count; i++)
            if (postings[i].docid != postings[distinct - 1].docid)
                postings[distinct++] = postings[i];
        count = distinct;
    }
    if (count > 0)
        into->universe = INV_MAX(into->universe, postings[count - 1].docid + 1);
    into->lists++;
    self->postings.size = 0;
    self->unsorted = false;
    corpus_show_progress(into);
    inv_status status = runs_put(&into->postings.runs, span_of(name), postings, count, error);
    free(name);
    return status;
}

static inv_status take_values(list_reader *self, uint32_t length, inv_error *error)
{
    stream *in = self->in;
    for (uint32_t i = 0; i < length; i++, in->at += WORD) {
        if (stream_buffered(in) < WORD)
            INV_TRY(stream_fill(in, WORD, error));
        if (stream_buffered(in) < WORD)
            return INV_FAIL(error,
                            "the file ends after %" PRIu32 " of its %" PRIu32 " values; it is "
                            "truncated, or not a file of lists",
                            i, length);
        if (inv_load32(in->at) > LARGEST_VALUE)
            return INV_FAIL(error, "it has a value above %" PRIu32, LARGEST_VALUE);
        INV_TRY(add_value(self, inv_load32(in->at), error));
    }
    return INV_OK;
}

/* Empty lists are kept, since a log names each list by its number. */
static inv_status read_binary(list_reader *self, inv_error *error)
{
    corpus *into = self->into;
    stream *in = self->in;
    uint64_t long_lists = 0, unsorted = 0;
    for (uint64_t number = 0;; number++) {
        INV_TRY(stream_fill(in, WORD, error));
        uint64_t offset = stream_offset(in);
        if (stream_buffered(in) == 0)
            break;
        inv_status status = INV_OK;
        if (stream_buffered(in) < WORD) {
            status = INV_FAIL(error, "the file ends inside its length; it is truncated");
        } else {
            in->at += WORD;
            status = take_values(self, inv_load32(in->at - WORD), error);
        }
        if (status == INV_ERROR_INPUT || self->unsorted)
            (status == INV_OK ? inv_error_set : inv_error_prefix)(
                error, "%s: list %" PRIu64 ", byte %" PRIu64, in->name, number, offset);
        INV_TRY(status);
        if (self->unsorted)
            INV_TRY(corpus_remark_on(into, REMARK_UNSORTED, error));
        long_lists += self->postings.size > sizeof(posting);
        unsorted += self->unsorted;
        INV_TRY(end_list(self, format_text("%" PRIu64, into->lists), error));
    }
    if (2 * unsorted > long_lists)
        return INV_FAIL(error,
                        "%s: most of its lists do not ascend; the values must be docIDs, "
                        "and not gaps or frequencies",
                        in->name);
    return INV_OK;
}

/* The next run of anything but separators, or nothing at the end of the file. */
static inv_status next_token(text_lines *lines, span *token, inv_error *error)
{
    stream *in = lines->in;
    for (;; in->at++) {
        if (stream_buffered(in) < MAX_TOKEN_BYTES)
            INV_TRY(stream_fill(in, MAX_TOKEN_BYTES, error));
        if (in->at == in->end || !divides_values(*in->at))
            break;
        lines->number += *in->at == '\n' || (*in->at == '\r' && !stream_has(in, 1, "\n"));
    }
    *token = (span){in->at, 0};
    for (; in->at < in->end && token->size < MAX_TOKEN_BYTES && !divides_values(*in->at); in->at++)
        token->size++;
    return INV_OK;
}

/* pandas writes 7.0 in a column that has a missing value. */
static bool parse_value(span token, uint32_t *value)
{
    span digits = span_cut(&token, '.');
    while (span_starts(token, "0"))
        token = span_from(token, 1);
    uint64_t number;
    if (token.size > 0 || !number_parse(digits.at, digits.size, &number) || number > LARGEST_VALUE)
        return false;
    *value = (uint32_t)number;
    return true;
}

static inv_status end_text_list(list_reader *self, const char *path, uint64_t line,
                                inv_error *error)
{
    if (self->postings.size == 0)
        return INV_OK;
    const uint64_t *at = self->into->line;
    self->into->line = &line;
    corpus_remark(self->into, REMARK_UNSORTED, self->unsorted);
    self->into->line = at;
    return end_list(self,
                    self->into->options->lines ? format_text("%s:%" PRIu64, path, line)
                                               : format_text("%s", path),
                    error);
}

/* Leaves out the list at hand, which goes on to the end of the file unless that is cut into lists.
 */
static inv_status leave_list_out(list_reader *self, const text_lines *lines, span token,
                                 inv_error *error)
{
    self->postings.size = 0;
    self->unsorted = false;
    (void)TEXT_FAIL(lines, error, "\"%.*s\" is not a whole number from 0 to %" PRIu32,
                    SPAN_SHOWN(token), LARGEST_VALUE);
    return corpus_remark_on(self->into, REMARK_DAMAGED, error);
}

static inv_status read_text_lists(list_reader *self, text_lines *lines, const char *path,
                                  inv_error *error)
{
    uint64_t cut = self->into->options->lines;
    uint64_t first_line = 1, last_line = 0, filled_lines = 0;
    bool damaged = false;
    lines->number = 1;
    for (span token;; last_line = lines->number) {
        INV_TRY(next_token(lines, &token, error));
        if (token.size == 0)
            break;
        if (cut && lines->number - first_line >= cut) {
            INV_TRY(end_text_list(self, path, first_line, error));
            first_line = lines->number - (lines->number - 1) % cut;
            damaged = false;
        }
        if (damaged)
            continue;
        uint32_t value;
        damaged = !parse_value(token, &value);
        INV_TRY(damaged ? leave_list_out(self, lines, token, error)
                        : add_value(self, value, error));
        if (damaged && !cut)
            return INV_OK;
        filled_lines += lines->number != last_line;
    }
    /* Rows that each start again are several lists, or a table. */
    if (!cut && self->unsorted && filled_lines > 1 &&
        self->postings.size / sizeof(posting) > filled_lines)
        return INV_FAIL(error,
                        "%s: its lines of numbers do not make one ascending list; \"--format lists "
                        "--lines 1\" reads each as a list, and \"--format csv\" as a document",
                        self->in->name);
    corpus_remark(self->into, REMARK_EMPTY, last_line == 0);
    return end_text_list(self, path, first_line, error);
}

static inv_status read_lists(corpus *into, stream *in, const char *path, inv_error *error)
{
    const char *order = into->options->order;
    if (order && strcmp(order, "input") != 0)
        return INV_FAIL(error,
                        "%s: the values of lists are docIDs already, so --order does not "
                        "apply; \"invbench reorder\" gives them others",
                        in->name);
    into->source = TERMS_LISTS;
    list_reader self = {.into = into, .in = in};
    inv_status status;
    if (path) {
        text_lines lines;
        corpus_begin_lines(into, &lines, in);
        status = corpus_end_lines(into, &lines, read_text_lists(&self, &lines, path, error));
    } else {
        status = read_binary(&self, error);
    }
    inv_buffer_free(&self.postings);
    return status;
}

inv_status read_text_list(corpus *into, stream *in, const char *path, inv_error *error)
{
    return read_lists(into, in, path, error);
}

inv_status read_binary_lists(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    return read_lists(into, in, NULL, error);
}
