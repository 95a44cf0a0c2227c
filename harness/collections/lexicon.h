/* BASE.terms, whose line N is the word of term N. It is read as a stream and never held. */
#ifndef HARNESS_COLLECTIONS_LEXICON_H
#define HARNESS_COLLECTIONS_LEXICON_H

#include "base/error.h"
#include "harness/support/input/span.h"

#define LEXICON_MAX_WORD_BYTES (1 << 20)

/* `base` may be NULL. */
bool lexicon_exists(const char *base);

typedef inv_status (*line_visitor)(void *context, uint32_t number, span line, inv_error *error);
/* Fails unless the file has `terms` words. */
inv_status lexicon_scan(const char *base, uint32_t terms, line_visitor visit, void *context,
                        inv_error *error);

/* The same for any file of a collection with a line for each of something. */
typedef struct numbered_file {
    const char *extension; /* which also says what is numbered */
    const char *lines;     /* what they hold */
    uint32_t count;
    bool exact; /* keep the blanks around a line */
} numbered_file;

inv_status lexicon_scan_file(const char *base, numbered_file file, line_visitor visit,
                             void *context, inv_error *error);

#endif
