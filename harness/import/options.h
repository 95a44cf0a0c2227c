/* What an import is asked to do. */
#ifndef HARNESS_IMPORT_OPTIONS_H
#define HARNESS_IMPORT_OPTIONS_H

#include "base/error.h"

#define IMPORT_FORMATS "auto|ciff|json|csv|tsv|plaintext|trec|warc|lists|pages|text|html"
#define IMPORT_ORDERS "input|name|url|random"
#define IMPORT_DEFAULT_MEMORY_MIB 1024
/* Of a line, and of a document with its markup. */
#define IMPORT_MAX_DOCUMENT_BYTES ((size_t)64 << 20)

/* A NULL string is the default. The lists end with NULL. */
typedef struct import_options {
    const char *const *inputs;
    const char *base;
    const char *format, *order, *encoding, *tokenizer, *stemmer;
    const char *const *includes; /* patterns for the files in folders and archives; none: all */
    const char *const *excludes; /* for those that are never opened, archives too */
    const char *const *fields;   /* the JSON members or the columns that are the text */
    const char *id_field;        /* the one that is the document's name */
    const char *const *notes;    /* KEY=VALUE, for BASE.json */
    uint64_t seed;
    uint64_t lines; /* in each document that is cut from a file; 0 cuts none */
    uint64_t memory_bytes;
    bool replace; /* an earlier collection at `base` */
} import_options;

#endif
