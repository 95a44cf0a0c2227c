/* Splits text into terms, the same way for documents and for queries. */
#ifndef HARNESS_TEXT_TOKENIZER_H
#define HARNESS_TEXT_TOKENIZER_H

#include "base/error.h"
#include "harness/support/input/span.h"

#define TOKENIZER_NAMES "unicode|ascii|whitespace"
#define TOKENIZER_DEFAULT "unicode"
#define STEMMER_NONE "none"
/* In characters. The "whitespace" tokenizer cuts nothing. */
#define TOKEN_MAX_LENGTH 64

typedef struct tokenizer tokenizer;

/* `stemmer` is "none" or one of Snowball's, such as "porter2". NULL is the default of either. */
inv_status tokenizer_create(const char *name, const char *stemmer, tokenizer **made,
                            inv_error *error);
void tokenizer_destroy(tokenizer *self);

typedef inv_status (*token_visitor)(void *context, span token, inv_error *error);
/* `text` is UTF-8. */
inv_status tokenizer_split(tokenizer *self, span text, token_visitor visit, void *context,
                           inv_error *error);

#endif
