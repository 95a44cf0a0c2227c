/* Turns the queries of a file into term ids. Words are numbered as they come and then looked for in
 * one scan of the lexicon, so memory does not grow with the collection. */
#include "harness/collections/query_log.h"

#include "base/output.h"
#include "base/random.h"
#include "harness/collections/lexicon.h"
#include "harness/collections/origin.h"
#include "harness/support/message.h"
#include "harness/support/number.h"
#include "harness/text/tokenizer.h"
#include "harness/text/word_table.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct parser {
    const query_log_spec *spec;
    const char *base;
    uint32_t lexicon_size;
    tokenizer *tokenizer; /* NULL for a log of term ids */
    word_table words;
    uint32_t *term_of_word;
    query_log parsed;                       /* of term ids, or of numbers in `words` */
    uint32_t distinct[INV_MAX_QUERY_TERMS]; /* of the query at hand */
    size_t distinct_count;
    inv_buffer query;
} parser;

_Static_assert(WORD_ABSENT == QUERY_UNKNOWN, "a word that was not found keeps its mark");

static inv_status add_term(parser *self, uint32_t term, inv_error *error)
{
    size_t at = self->distinct_count;
    while (at > 0 && self->distinct[at - 1] != term)
        at--;
    if (at == 0 && self->distinct_count == INV_MAX_QUERY_TERMS)
        return INV_FAIL(error, "the query has more than %d terms, which is the limit",
                        INV_MAX_QUERY_TERMS);
    if (at == 0)
        self->distinct[self->distinct_count++] = term;
    return at == 0 || self->spec->ranked
               ? inv_buffer_append(&self->query, &term, sizeof term, error)
               : INV_OK;
}

static inv_status add_word(void *context, span word, inv_error *error)
{
    parser *self = context;
    uint32_t number;
    INV_TRY(word_table_add(&self->words, word, &number, error));
    return add_term(self, number, error);
}

static inv_status add_ids(parser *self, span text, inv_error *error)
{
    for (span field; (field = span_next_field(&text)).size > 0;) {
        uint64_t term;
        if (!number_parse(field.at, field.size, &term) || term >= self->lexicon_size)
            return INV_FAIL(error, "term id %.*s is past the lexicon, which has %" PRIu32 " terms",
                            SPAN_SHOWN(field), self->lexicon_size);
        INV_TRY(add_term(self, (uint32_t)term, error));
    }
    return INV_OK;
}

static inv_status parse_queries(parser *self, const query_file *file, inv_error *error)
{
    const query_text *queries = file->queries.data;
    for (size_t i = 0; i < file->count; i++) {
        self->distinct_count = self->query.size = 0;
        inv_status status = self->tokenizer ? tokenizer_split(self->tokenizer, queries[i].text,
                                                              add_word, self, error)
                                            : add_ids(self, queries[i].text, error);
        if (status != INV_OK) {
            inv_error_prefix(error, "%s:%" PRIu64, self->spec->path, queries[i].line);
            return status;
        }
        INV_TRY(query_log_add(&self->parsed, self->query.data, self->query.size / sizeof(uint32_t),
                              error));
    }
    return INV_OK;
}

static inv_status choose_tokenizer(parser *self, inv_error *error)
{
    const query_log_spec *spec = self->spec;
    if (!self->base)
        return INV_FAIL(error,
                        "%s: the log holds words, and no collection's .terms file is given "
                        "to turn them into term ids",
                        spec->path);
    if (!lexicon_exists(self->base))
        return INV_FAIL(error,
                        "%s: the log holds words, but %s has no .terms file to turn them "
                        "into term ids",
                        spec->path, self->base);
    json_file origin;
    inv_status status = origin_load(self->base, &origin, error);
    const char *name = spec->tokenizer ? spec->tokenizer : json_string(origin.root, "tokenizer");
    const char *stemmer = spec->stemmer ? spec->stemmer : json_string(origin.root, "stemmer");
    if (status == INV_OK && !name && !stemmer && !spec->quiet)
        message("%s: nothing says how its text was split, so queries get the " TOKENIZER_DEFAULT
                " tokenizer and no stemmer",
                self->base);
    if (status == INV_OK && (status = tokenizer_create(name, stemmer, &self->tokenizer, error)))
        inv_error_prefix(error, "%s", self->base);
    json_free(&origin);
    return status;
}

static inv_status match_word(void *context, uint32_t term, span word, inv_error *error)
{
    (void)error;
    parser *self = context;
    uint32_t number = word_table_find(&self->words, word);
    if (number != WORD_ABSENT && self->term_of_word[number] == WORD_ABSENT)
        self->term_of_word[number] = term;
    return INV_OK;
}

static inv_status look_up_words(parser *self, inv_error *error)
{
    size_t size = ((size_t)self->words.count + 1) * sizeof *self->term_of_word;
    self->term_of_word = malloc(size);
    if (!self->term_of_word)
        return INV_FAIL_MEMORY(error);
    memset(self->term_of_word, 0xFF, size);
    INV_TRY(lexicon_scan(self->base, self->lexicon_size, match_word, self, error));
    uint32_t *terms = self->parsed.terms.data;
    for (size_t i = 0; i < self->parsed.terms.size / sizeof *terms; i++)
        terms[i] = self->term_of_word[terms[i]];
    return INV_OK;
}

static size_t count_unknown(const query_log *log, size_t number)
{
    size_t length;
    const uint32_t *terms = query_log_at(log, number, &length);
    size_t unknown = 0;
    for (size_t i = 0; i < length; i++)
        unknown += terms[i] == QUERY_UNKNOWN;
    return unknown;
}

/* The count in `log` of the queries that are dropped for the same reason as this one, or NULL. */
static size_t *reason_to_drop(const parser *self, size_t number, query_log *log)
{
    size_t distinct = query_log_distinct(&self->parsed, number);
    if (count_unknown(&self->parsed, number) > 0 && (!self->spec->ranked || distinct == 0))
        return &log->dropped_unknown;
    if (self->spec->max_terms && distinct > self->spec->max_terms)
        return &log->dropped_long;
    return distinct == 0 || distinct < self->spec->min_terms ? &log->dropped_short : NULL;
}

static inv_status add_id(const query_text *query, query_log *log, inv_error *error)
{
    char line[24];
    snprintf(line, sizeof line, "%" PRIu64, query->line);
    span id = query->id.size ? query->id : span_of(line);
    INV_TRY(inv_buffer_append(&log->ids, id.at, id.size, error));
    return inv_buffer_append(&log->ids, "", 1, error);
}

/* Keeps each query with the chance wanted / left, so the sample is exact and in the log's order. */
static inv_status select_queries(const parser *self, const query_file *file, query_log *log,
                                 inv_error *error)
{
    uint32_t left = 0;
    for (size_t i = 0; i < self->parsed.count; i++) {
        size_t *dropped = reason_to_drop(self, i, log);
        if (dropped)
            ++*dropped;
        else
            left++;
    }
    size_t wanted = self->spec->sample ? self->spec->sample : left;
    inv_random random = {self->spec->seed};
    for (size_t i = 0; i < self->parsed.count; i++) {
        if (reason_to_drop(self, i, log) ||
            inv_random_below(&random, left--) >= wanted - log->count)
            continue;
        size_t length;
        const uint32_t *terms = query_log_at(&self->parsed, i, &length);
        INV_TRY(query_log_add(log, terms, length, error));
        log->unknown_words += count_unknown(&self->parsed, i);
        if (self->spec->ranked)
            INV_TRY(add_id((const query_text *)file->queries.data + i, log, error));
    }
    return INV_OK;
}

static inv_status load(parser *self, query_file *file, query_log *log, inv_error *error)
{
    INV_TRY(query_file_load(self->spec, file, error));
    if (!file->term_ids)
        INV_TRY(choose_tokenizer(self, error));
    INV_TRY(parse_queries(self, file, error));
    if (!file->term_ids)
        INV_TRY(look_up_words(self, error));
    return select_queries(self, file, log, error);
}

inv_status query_log_load(const query_log_spec *spec, const char *base, uint32_t terms,
                          query_log *log, inv_error *error)
{
    *log = (query_log){0};
    parser self = {.spec = spec, .base = base, .lexicon_size = terms};
    query_file file;
    inv_status status = load(&self, &file, log, error);
    log->note = file.note;
    file.note = NULL;
    query_file_free(&file);
    query_log_free(&self.parsed);
    inv_buffer_free(&self.query);
    word_table_free(&self.words);
    tokenizer_destroy(self.tokenizer);
    free(self.term_of_word);
    return status;
}

inv_status query_log_add(query_log *log, const uint32_t *terms, size_t count, inv_error *error)
{
    INV_TRY(inv_buffer_append(&log->terms, terms, count * sizeof *terms, error));
    size_t end = log->terms.size / sizeof *terms;
    INV_TRY(inv_buffer_append(&log->ends, &end, sizeof end, error));
    log->count++;
    return INV_OK;
}

inv_status query_log_save(const query_log *log, const char *path, inv_error *error)
{
    inv_output output;
    INV_TRY(inv_output_open(&output, path, error));
    for (size_t i = 0; i < log->count; i++) {
        size_t length;
        const uint32_t *terms = query_log_at(log, i, &length);
        for (size_t j = 0; j < length; j++)
            fprintf(output.file, "%" PRIu32 "%c", terms[j], j + 1 < length ? '\t' : '\n');
    }
    return inv_output_commit(&output, error);
}

size_t query_log_distinct(const query_log *log, size_t number)
{
    size_t length;
    const uint32_t *terms = query_log_at(log, number, &length);
    uint32_t seen[INV_MAX_QUERY_TERMS];
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        size_t at = count;
        while (at > 0 && seen[at - 1] != terms[i])
            at--;
        if (at == 0 && terms[i] != QUERY_UNKNOWN)
            seen[count++] = terms[i];
    }
    return count;
}

void query_log_free(query_log *log)
{
    inv_buffer_free(&log->terms);
    inv_buffer_free(&log->ends);
    inv_buffer_free(&log->ids);
    free(log->note);
    *log = (query_log){0};
}
