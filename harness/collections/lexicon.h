/* BASE.terms, whose line N is the word of term N. It is read as a stream and never held. */
#ifndef HARNESS_COLLECTIONS_LEXICON_H
#define HARNESS_COLLECTIONS_LEXICON_H

#include "base/error.h"
#include "harness/support/input/span.h"

#define LEXICON_MAX_WORD_BYTES (1 << 20)

/* `base` may be NULL. */
bool lexicon_exists(const char *base);

typedef void (*lexicon_visitor)(void *context, uint32_t term, span word);
/* Fails unless the file has `terms` words. */
inv_status lexicon_scan(const char *base, uint32_t terms, lexicon_visitor visit, void *context,
                        inv_error *error);

#endif
