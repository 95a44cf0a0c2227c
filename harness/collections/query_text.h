/* How a log is to be read, and the text of its queries once it is. */
#ifndef HARNESS_COLLECTIONS_QUERY_TEXT_H
#define HARNESS_COLLECTIONS_QUERY_TEXT_H

#include "base/buffer.h"
#include "harness/support/input/span.h"

#define QUERY_MAX_LINE_BYTES (1 << 20)
#define QUERY_MAX_LOG_BYTES (1 << 30) /* of its text, and of its table of queries */

typedef enum query_terms { QUERY_TERMS_AUTO = 0, QUERY_TERMS_IDS, QUERY_TERMS_WORDS } query_terms;

/* How to read a log. All zero, but for the path, is the default. */
typedef struct query_log_spec {
    const char *path;
    query_terms terms;
    bool query_ids; /* each line's first field is the query's id, not a term */
    /* The field of a topic, the member or the column that is the query, or several with "+" between
     * them; NULL for the usual one. */
    const char *field;
    bool whole_lines; /* each line is a query, whatever it looks like */
    bool quiet;       /* say nothing of how it is read */
    /* For ranking: repeated terms and unknown words stay, and so do the queries' ids. */
    bool ranked;
    uint32_t min_terms; /* drop queries with fewer distinct terms */
    uint32_t max_terms; /* or with more; 0 for no limit */
    uint32_t sample;    /* keep only this many, chosen by `seed`; 0 keeps all */
    uint64_t seed;
    const char *encoding; /* NULL: detect */
    /* How words become terms: NULL for what the collection records about itself. */
    const char *tokenizer;
    const char *stemmer;
} query_log_spec;

typedef struct query_text {
    uint64_t line;
    span text;
    span id; /* empty if it has none */
} query_text;

/* All zero is an empty file. */
typedef struct query_file {
    inv_buffer text;
    inv_buffer queries; /* query_text */
    size_t count;
    bool term_ids; /* and not words */
    char *note;    /* which part of the file was taken as the query; NULL if there was no choice */
} query_file;

#endif
