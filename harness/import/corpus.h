/* A collection while it is imported: what the readers of the formats add their documents to. */
#ifndef HARNESS_IMPORT_CORPUS_H
#define HARNESS_IMPORT_CORPUS_H

#include "harness/import/inverter.h"
#include "harness/import/options.h"
#include "harness/import/remarks.h"
#include "harness/support/input/text.h"
#include "harness/support/message.h"
#include "harness/text/tokenizer.h"

/* How the terms came: split from text here, or ready-made. */
typedef enum term_source {
    TERMS_NONE,
    TERMS_SPLIT,
    TERMS_VECTOR,
    TERMS_CIFF,
    TERMS_LISTS
} term_source;

typedef struct corpus {
    const import_options *options;
    tokenizer *tokenizer;
    inverter postings;  /* with documents numbered as they came */
    inverter catalogue; /* one key for each document, so that its merge sorts them */
    uint64_t size;      /* of the current document */
    term_source source;
    remarks remarks;
    char *reading; /* how the first file was understood, if that was a choice */
    char *last_reading;
    unsigned readings;
    inv_buffer key, decoded, extracted;

    /* Set by the readers of whole lists: */
    uint64_t lists;
    uint64_t whole_terms; /* of the index that a CIFF file holds a part of; otherwise 0 */
    uint32_t universe;    /* one more than the largest value in the lists of integers */
    cJSON *exported;      /* what "invbench export" recorded in a CIFF file */

    /* Set by whoever hands files to the readers: */
    const char *file;
    const uint64_t *line; /* where the reader is, if it counts lines */
    const stream_tally *tally;
    uint64_t bytes_before, bytes_in_all;
    progress bar;
} corpus;

typedef struct document_label {
    span name;
    span url;      /* empty if there is none */
    uint64_t line; /* where it starts, if it was cut from a file; otherwise 0 */
} document_label;

/* Close the corpus even after a failure. */
inv_status corpus_open(corpus *self, const import_options *options, inv_error *error);
void corpus_close(corpus *self);

/* These add to the current document. Text is UTF-8. */
inv_status corpus_add_text(corpus *self, span text, inv_error *error);
inv_status corpus_add_term(corpus *self, span term, uint32_t freq, inv_error *error);
/* Leaves the document out if it has no term. */
inv_status corpus_end_document(corpus *self, document_label label, inv_error *error);
/* Lists the next document, for a reader that writes the postings itself. */
inv_status corpus_list_document(corpus *self, document_label label, uint32_t size,
                                inv_error *error);
/* The name and size of the document that has this key in the catalogue. */
span corpus_parse_key(span key, uint32_t *size);

/* Makes a page's bytes UTF-8, by the charset in its HTTP `headers` or in itself, and then, if it is
 * `html`, into its text. The result is valid until the next call. */
inv_status corpus_extract(corpus *self, span headers, bool html, span *page, inv_error *error);

void corpus_remark(corpus *self, remark kind, uint64_t count);
/* Counts an odd record, whose place and cause are in `error`. Fails if so many are damaged that the
 * file must be in another format. */
inv_status corpus_remark_on(corpus *self, remark kind, inv_error *error);
/* Says how the file at hand is understood, unless the one before it was read alike. `example` may
 * be NULL. Takes both strings over. */
void corpus_explain(corpus *self, char *reading, char *example);
/* Reads text through `lines`, which the corpus sets up, takes places from and accounts for. */
void corpus_begin_lines(corpus *self, text_lines *lines, stream *in);
inv_status corpus_end_lines(corpus *self, text_lines *lines, inv_status status);
void corpus_show_progress(corpus *self);

#endif
