/* A stretch of text that belongs to someone else, and need not end with a NUL. */
#ifndef HARNESS_SUPPORT_INPUT_SPAN_H
#define HARNESS_SUPPORT_INPUT_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>
#include <strings.h>

typedef struct span {
    const char *at;
    size_t size;
} span;

#define NO_BREAK_SPACE "\xC2\xA0"

/* The two arguments of "%.*s", for a message. */
#define SPAN_SHOWN(text) (int)((text).size < 60 ? (text).size : 60), (text).at

static inline span span_of(const char *text)
{
    return (span){text, strlen(text)};
}

static inline span span_from(span text, size_t start)
{
    return (span){text.at + start, text.size - start};
}

static inline bool span_is_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline span span_trim(span text)
{
    while (text.size > 0 && span_is_blank(text.at[0]))
        text = span_from(text, 1);
    while (text.size > 0 && span_is_blank(text.at[text.size - 1]))
        text.size--;
    return text;
}

static inline bool span_has_digit(span text)
{
    for (size_t i = 0; i < text.size; i++)
        if (text.at[i] >= '0' && text.at[i] <= '9')
            return true;
    return false;
}

/* Takes the text up to the first `separator`, or all of it, from `rest`. */
static inline span span_cut(span *rest, char separator)
{
    const char *found = memchr(rest->at, separator, rest->size);
    span field = {rest->at, found ? (size_t)(found - rest->at) : rest->size};
    *rest = span_from(*rest, field.size + (found != NULL));
    return field;
}

/* Takes the next run of anything but blanks from `rest`; it is empty only at the end. */
static inline span span_next_field(span *rest)
{
    while (rest->size > 0 && span_is_blank(rest->at[0]))
        *rest = span_from(*rest, 1);
    span field = {rest->at, 0};
    while (field.size < rest->size && !span_is_blank(field.at[field.size]))
        field.size++;
    *rest = span_from(*rest, field.size);
    return field;
}

/* These three ignore the case of ASCII letters. */
static inline bool span_starts(span text, const char *start)
{
    return text.size >= strlen(start) && strncasecmp(text.at, start, strlen(start)) == 0;
}

static inline bool span_is(span text, const char *word)
{
    return text.size == strlen(word) && span_starts(text, word);
}

/* Where `word` first stands in the text, or the size of the text. */
static inline size_t span_find(span text, const char *word)
{
    for (size_t at = 0; at < text.size; at++)
        if ((text.at[at] | 32) == (*word | 32) && span_starts(span_from(text, at), word))
            return at;
    return text.size;
}

/* In the order of their bytes. */
static inline int span_compare(span left, span right)
{
    int order = memcmp(left.at, right.at, left.size < right.size ? left.size : right.size);
    return order ? order : (left.size > right.size) - (left.size < right.size);
}

#endif
