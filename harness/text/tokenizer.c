/* The tokenizers:
 *   unicode     runs of letters, marks and digits, normalised (NFKC) and case-folded; each Han
 *               character alone
 *   ascii       runs of ASCII letters and digits, in lower case
 *   whitespace  whatever stands between blanks, unchanged */
#include "harness/text/tokenizer.h"

#include "base/bits.h"
#include "base/suggest.h"
#include "harness/support/memory.h"

#include <libstemmer.h>
#include <stdlib.h>
#include <utf8proc.h>

/* Normalising is quadratic in a run of marks, so a word is cut before it too, but so far out that
 * its composed and decomposed spellings still agree. One character expands to at most 18. */
enum { RAW_LENGTH = 4 * TOKEN_MAX_LENGTH, FOLDED_LENGTH = 18 * RAW_LENGTH };

/* Takes the next token from `rest`; it is empty only at the end. */
typedef span (*token_finder)(tokenizer *self, span *rest);

struct tokenizer {
    token_finder next;
    struct sb_stemmer *stemmer;
    char token[4 * TOKEN_MAX_LENGTH];
    utf8proc_int32_t folded[FOLDED_LENGTH];
};

static bool is_ascii_word(char byte)
{
    return (unsigned)((byte | 32) - 'a') < 26 || (unsigned)(byte - '0') < 10;
}

/* `rest` starts with a letter or a digit. */
static span take_ascii_word(tokenizer *self, span *rest)
{
    size_t size = 0;
    for (; size < rest->size && is_ascii_word(rest->at[size]); size++)
        if (size < TOKEN_MAX_LENGTH)
            self->token[size] = (char)(rest->at[size] | 32); /* digits have that bit already */
    *rest = span_from(*rest, size);
    return (span){self->token, INV_MIN(size, TOKEN_MAX_LENGTH)};
}

static span next_ascii(tokenizer *self, span *rest)
{
    size_t start = 0;
    while (start < rest->size && !is_ascii_word(rest->at[start]))
        start++;
    *rest = span_from(*rest, start);
    return take_ascii_word(self, rest);
}

static span next_whitespace(tokenizer *self, span *rest)
{
    (void)self;
    return span_next_field(rest);
}

typedef enum role { ROLE_SEPARATOR, ROLE_WORD, ROLE_JOINED, ROLE_ALONE } role;

static role role_of(utf8proc_int32_t character)
{
    enum { ZERO_WIDTH_SPACE = 0x200B };
    if ((character >= 0x3400 && character <= 0x4DBF) ||
        (character >= 0x4E00 && character <= 0x9FFF) ||
        (character >= 0xF900 && character <= 0xFAFF) ||
        (character >= 0x20000 && character <= 0x3FFFF))
        return ROLE_ALONE;
    utf8proc_category_t category = utf8proc_category(character);
    if ((category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) ||
        category == UTF8PROC_CATEGORY_ND || category == UTF8PROC_CATEGORY_NL)
        return ROLE_WORD;
    bool mark = category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME;
    bool invisible = category == UTF8PROC_CATEGORY_CF && character != ZERO_WIDTH_SPACE;
    return mark || invisible ? ROLE_JOINED : ROLE_SEPARATOR;
}

static role peek(span text, size_t *size)
{
    utf8proc_int32_t character;
    utf8proc_ssize_t read =
        utf8proc_iterate((const uint8_t *)text.at, (utf8proc_ssize_t)text.size, &character);
    *size = read > 0 ? (size_t)read : 1;
    return read > 0 ? role_of(character) : ROLE_SEPARATOR;
}

/* Takes one word, or one character that starts none, from `rest`. */
static span take_raw_word(span *rest)
{
    size_t step;
    role first = peek(*rest, &step);
    span word = {rest->at, first == ROLE_WORD || first == ROLE_ALONE ? step : 0};
    *rest = span_from(*rest, step);
    for (size_t length = 1; first == ROLE_WORD && rest->size > 0; length++) {
        role next = peek(*rest, &step);
        if (next != ROLE_WORD && next != ROLE_JOINED)
            break;
        word.size += length < RAW_LENGTH ? step : 0;
        *rest = span_from(*rest, step);
    }
    return word;
}

static span fold(tokenizer *self, span word)
{
    const utf8proc_option_t options =
        UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE;
    utf8proc_ssize_t length =
        utf8proc_decompose((const uint8_t *)word.at, (utf8proc_ssize_t)word.size, self->folded,
                           FOLDED_LENGTH, options);
    if (length > 0)
        length = utf8proc_normalize_utf32(self->folded, INV_MIN(length, FOLDED_LENGTH), options);
    uint8_t *end = (uint8_t *)self->token;
    for (utf8proc_ssize_t i = 0; i < length && i < TOKEN_MAX_LENGTH; i++)
        if (role_of(self->folded[i]) != ROLE_SEPARATOR)
            end += utf8proc_encode_char(self->folded[i], end);
    return (span){self->token, (size_t)(end - (uint8_t *)self->token)};
}

static span next_unicode(tokenizer *self, span *rest)
{
    span token = {self->token, 0};
    while (token.size == 0 && rest->size > 0) {
        span before = *rest;
        token = take_ascii_word(self, rest);
        if (rest->size > 0 && (*rest->at & 0x80)) {
            *rest = before;
            token = fold(self, take_raw_word(rest));
        } else if (token.size == 0) {
            *rest = span_from(*rest, 1);
        }
    }
    return token;
}

static inv_status choose_finder(const char *name, token_finder *finder, inv_error *error)
{
    static const struct {
        const char *name;
        token_finder next;
    } known[] = {{"unicode", next_unicode}, {"ascii", next_ascii}, {"whitespace", next_whitespace}};
    inv_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < INV_COUNT(known); i++) {
        *finder = known[i].next;
        if (strcmp(name, known[i].name) == 0)
            return INV_OK;
        inv_suggestion_offer(&suggestion, known[i].name);
    }
    inv_error_set(error, "unknown tokenizer \"%s\"", name);
    inv_suggestion_append(&suggestion, error);
    return INV_ERROR_INPUT;
}

static inv_status choose_stemmer(const char *name, struct sb_stemmer **stemmer, inv_error *error)
{
    /* The field's name for what Snowball calls "english". */
    *stemmer = sb_stemmer_new(strcmp(name, "porter2") == 0 ? "english" : name, "UTF_8");
    if (*stemmer)
        return INV_OK;
    inv_suggestion suggestion = {.typed = name};
    inv_suggestion_offer(&suggestion, STEMMER_NONE);
    inv_suggestion_offer(&suggestion, "porter2");
    for (const char **known = sb_stemmer_list(); *known; known++)
        inv_suggestion_offer(&suggestion, *known);
    inv_error_set(error, "unknown stemmer \"%s\"", name);
    inv_suggestion_append(&suggestion, error);
    return INV_ERROR_INPUT;
}

inv_status tokenizer_create(const char *name, const char *stemmer, tokenizer **made,
                            inv_error *error)
{
    token_finder finder;
    struct sb_stemmer *stems = NULL;
    INV_TRY(choose_finder(name ? name : TOKENIZER_DEFAULT, &finder, error));
    if (stemmer && strcmp(stemmer, STEMMER_NONE) != 0)
        INV_TRY(choose_stemmer(stemmer, &stems, error));
    *made = allocate(1, sizeof **made);
    (*made)->next = finder;
    (*made)->stemmer = stems;
    return INV_OK;
}

void tokenizer_destroy(tokenizer *self)
{
    if (self && self->stemmer)
        sb_stemmer_delete(self->stemmer);
    free(self);
}

inv_status tokenizer_split(tokenizer *self, span text, token_visitor visit, void *context,
                           inv_error *error)
{
    for (span token; (token = self->next(self, &text)).size > 0;) {
        if (self->stemmer && token.size <= sizeof self->token) {
            const sb_symbol *stem =
                sb_stemmer_stem(self->stemmer, (const sb_symbol *)token.at, (int)token.size);
            if (!stem)
                return INV_FAIL_MEMORY(error);
            /* Porter's stem of "s" is empty. */
            if (sb_stemmer_length(self->stemmer) > 0)
                token = (span){(const char *)stem, (size_t)sb_stemmer_length(self->stemmer)};
        }
        INV_TRY(visit(context, token, error));
    }
    return INV_OK;
}
