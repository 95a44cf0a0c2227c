/* A document's key in the catalogue is what it is sorted by, a NUL, its number (which settles ties)
 * and size as big-endian words, and its name. */
#include "harness/import/corpus.h"

#include "base/bits.h"
#include "base/random.h"
#include "harness/collections/ds2i.h"
#include "harness/collections/lexicon.h"
#include "harness/support/input/encoding.h"
#include "harness/support/wording.h"
#include "harness/text/html.h"

#include <inttypes.h>
#include <stdlib.h>

/* Kept out of the budget for the program, its buffers and a decompressor's window. */
#define RESERVE_BYTES ((uint64_t)48 << 20)

inv_status corpus_open(corpus *self, const import_options *options, inv_error *error)
{
    *self = (corpus){.options = options};
    progress_begin(&self->bar);
    INV_TRY(tokenizer_create(options->tokenizer, options->stemmer, &self->tokenizer, error));
    size_t budget = options->memory_bytes - INV_MIN(options->memory_bytes / 2, RESERVE_BYTES);
    char *path = ds2i_path(options->base, "runs");
    inv_status status = inverter_open(&self->postings, path, budget - budget / 8, error);
    if (status == INV_OK)
        status = inverter_open(&self->catalogue, path, budget / 8, error);
    free(path);
    return status;
}

void corpus_close(corpus *self)
{
    progress_end(&self->bar);
    tokenizer_destroy(self->tokenizer);
    inverter_close(&self->postings);
    inverter_close(&self->catalogue);
    remarks_free(&self->remarks);
    free(self->reading);
    free(self->last_reading);
    cJSON_Delete(self->exported);
    inv_buffer_free(&self->key);
    inv_buffer_free(&self->decoded);
    inv_buffer_free(&self->extracted);
}

inv_status corpus_add_term(corpus *self, span term, uint32_t freq, inv_error *error)
{
    if (term.size > LEXICON_MAX_WORD_BYTES) {
        corpus_remark(self, REMARK_LONG_TERM, 1);
        return INV_OK;
    }
    self->size += freq;
    return inverter_add(&self->postings, term, freq, error);
}

static inv_status add_token(void *self, span token, inv_error *error)
{
    return corpus_add_term(self, token, 1, error);
}

inv_status corpus_add_text(corpus *self, span text, inv_error *error)
{
    self->source = TERMS_SPLIT;
    return tokenizer_split(self->tokenizer, text, add_token, self, error);
}

inv_status corpus_end_document(corpus *self, document_label label, inv_error *error)
{
    uint32_t size = (uint32_t)INV_MIN(self->size, UINT32_MAX);
    self->size = 0;
    if (size == 0) {
        corpus_remark(self, REMARK_EMPTY, 1);
        return INV_OK;
    }
    INV_TRY(inverter_end_document(&self->postings, error));
    return corpus_list_document(self, label, size, error);
}

static inv_status append_sort_key(corpus *self, document_label label, inv_error *error)
{
    const char *order = self->options->order ? self->options->order : "input";
    span key = {"", 0};
    char digits[17];
    if (strcmp(order, "random") == 0) {
        inv_random seed = {self->options->seed};
        inv_random random = {inv_random_next(&seed) + self->catalogue.documents};
        snprintf(digits, sizeof digits, "%016" PRIx64, inv_random_next(&random));
        key = span_of(digits);
    } else if (strcmp(order, "url") == 0) {
        corpus_remark(self, REMARK_NO_URL, label.url.size == 0);
        key = label.url.size ? label.url : label.name;
    } else if (strcmp(order, "name") == 0) {
        key = label.name;
    }
    INV_TRY(inv_buffer_append(&self->key, key.at, key.size ? strnlen(key.at, key.size) : 0, error));
    return inv_buffer_append(&self->key, "", 1, error);
}

inv_status corpus_list_document(corpus *self, document_label label, uint32_t size, inv_error *error)
{
    inv_buffer *key = &self->key;
    key->size = 0;
    INV_TRY(append_sort_key(self, label, error));
    uint32_t words[] = {__builtin_bswap32(self->catalogue.documents), __builtin_bswap32(size)};
    INV_TRY(inv_buffer_append(key, words, sizeof words, error));
    INV_TRY(inv_buffer_append(key, label.name.at, label.name.size, error));
    if (label.line > 0) {
        char line[24];
        int length = snprintf(line, sizeof line, ":%" PRIu64, label.line);
        INV_TRY(inv_buffer_append(key, line, (size_t)length, error));
    }
    INV_TRY(inverter_add(&self->catalogue, (span){key->data, key->size}, 1, error));
    corpus_show_progress(self);
    return inverter_end_document(&self->catalogue, error);
}

span corpus_parse_key(span key, uint32_t *size)
{
    span_cut(&key, '\0');
    *size = __builtin_bswap32(inv_load32(key.at + sizeof *size));
    return span_from(key, 2 * sizeof *size);
}

inv_status corpus_extract(corpus *self, span headers, bool html, span *page, inv_error *error)
{
    char named[CHARSET_BYTES];
    bool found = html_find_charset(headers, named) || (html && html_find_charset(*page, named));
    const char *charset = self->options->encoding ? self->options->encoding : found ? named : NULL;
    bool guessed = false;
    INV_TRY(encoding_repair_page(&page->at, &page->size, charset, &self->decoded, &guessed, error));
    corpus_remark(self, REMARK_GUESSED, guessed);
    if (!html)
        return INV_OK;
    bool cut;
    INV_TRY(html_to_text(*page, &self->extracted, &cut, error));
    corpus_remark(self, REMARK_TANGLED, cut);
    *page = (span){self->extracted.data, self->extracted.size};
    return INV_OK;
}

void corpus_remark(corpus *self, remark kind, uint64_t count)
{
    const char *file = self->file ? self->file : "";
    if (count > 0 && !self->remarks.first[kind])
        self->remarks.first[kind] =
            self->line ? format_text("%s:%" PRIu64, file, *self->line) : format_text("%s", file);
    self->remarks.counts[kind] += count;
}

inv_status corpus_remark_on(corpus *self, remark kind, inv_error *error)
{
    enum { PATIENCE = 1000 };
    if (!self->remarks.first[kind])
        self->remarks.first[kind] = format_text("%s", error->message);
    self->remarks.counts[kind]++;
    return self->remarks.counts[REMARK_DAMAGED] > PATIENCE
               ? remarks_check(&self->remarks, self->catalogue.documents + self->lists, error)
               : INV_OK;
}

void corpus_explain(corpus *self, char *reading, char *example)
{
    enum { MOST_SHOWN = 10 };
    if (!wording_is(reading, self->last_reading) && self->readings++ < MOST_SHOWN)
        message("%s: %s%s%s", self->file, reading, example ? "; " : "", example ? example : "");
    if (!self->reading)
        self->reading = wording_printable(reading);
    free(self->last_reading);
    self->last_reading = reading;
    free(example);
}

void corpus_begin_lines(corpus *self, text_lines *lines, stream *in)
{
    *lines = (text_lines){.in = in, .limit = IMPORT_MAX_DOCUMENT_BYTES};
    self->line = &lines->number;
}

inv_status corpus_end_lines(corpus *self, text_lines *lines, inv_status status)
{
    self->line = &lines->first_guess;
    corpus_remark(self, REMARK_GUESSED, lines->guesses);
    self->line = NULL;
    text_lines_free(lines);
    return status;
}

void corpus_show_progress(corpus *self)
{
    double read = (double)(self->bytes_before + (self->tally ? self->tally->read : 0));
    progress_show(&self->bar, self->bytes_in_all ? read / (double)self->bytes_in_all : -1,
                  "reading, %" PRIu64 " %s so far",
                  self->lists ? self->lists : self->catalogue.documents,
                  self->lists ? "lists" : "documents");
}
