/* Works on UTF-8 whatever the locale is. */
#include "harness/support/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

/* The character's length in bytes, or 0 if it is not valid. */
static size_t decode(const char *text, uint32_t *code)
{
    utf8proc_int32_t found;
    utf8proc_ssize_t length =
        utf8proc_iterate((const uint8_t *)text, (utf8proc_ssize_t)strnlen(text, 4), &found);
    *code = length > 0 ? (uint32_t)found : (unsigned char)*text;
    return length > 0 ? (size_t)length : 0;
}

static bool is_printable(uint32_t code)
{
    return code >= ' ' && !(code >= 0x7F && code < 0xA0) && !(code >= 0x2028 && code <= 0x202E) &&
           !(code >= 0x2066 && code <= 0x2069) && (code & 0xFFFE) != 0xFFFE;
}

char *wording_printable(const char *text)
{
    char *shown = allocate(4 * strlen(text) + 1, 1);
    for (char *out = shown; *text;) {
        uint32_t code;
        size_t length = decode(text, &code);
        if (length > 0 && is_printable(code)) {
            out = mempcpy(out, text, length);
            text += length;
        } else {
            out += snprintf(out, 5, "\\x%02X", (unsigned char)*text++);
        }
    }
    return shown;
}

uint32_t wording_next(const char **text)
{
    uint32_t code;
    size_t length = decode(*text, &code);
    *text += length ? length : 1;
    return code;
}

static size_t columns_of(uint32_t code)
{
    return (size_t)utf8proc_charwidth((utf8proc_int32_t)code);
}

size_t wording_width(const char *text)
{
    size_t width = 0;
    while (*text)
        width += columns_of(wording_next(&text));
    return width;
}

/* Past the characters that fit `columns`. */
static const char *skip_columns(const char *text, size_t columns)
{
    for (size_t width = 0; *text;) {
        const char *after = text;
        width += columns_of(wording_next(&after));
        if (width > columns)
            break;
        text = after;
    }
    return text;
}

char *wording_shortened(const char *text, size_t columns)
{
    char *whole = wording_printable(text);
    size_t width = wording_width(whole);
    if (width <= columns)
        return whole;
    int head = (int)(skip_columns(whole, columns / 2) - whole);
    const char *tail = skip_columns(whole, width + 2 - columns / 2);
    char *shortened = format_text("%.*s…%s", head, whole, tail);
    free(whole);
    return shortened;
}

size_t wording_line(const char *text, size_t columns)
{
    size_t fits = (size_t)(skip_columns(text, columns < 2 ? 2 : columns) - text);
    for (size_t end = fits; text[fits] && end > 0; end--)
        if (text[end] == ' ')
            return end;
    return fits;
}

char *wording_count(double count)
{
    char *digits = isnan(count) ? format_text("n/a") : format_text("%.0f", count);
    size_t length = strlen(digits);
    char *grouped = allocate(2 * length + 1, 1);
    for (size_t i = 0, size = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0 && digits[i - 1] != '-')
            grouped[size++] = ',';
        grouped[size++] = digits[i];
    }
    free(digits);
    return grouped;
}

char *wording_format(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = allocate(size, 1);
    vsnprintf(text, size, format, arguments);
    char *printable = wording_printable(text);
    free(text);
    return printable;
}

void wording_append(char **list, const char *separator, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *item = wording_format(format, arguments);
    va_end(arguments);
    char *longer = format_text("%s%s%s", *list ? *list : "", *list ? separator : "", item);
    free(item);
    free(*list);
    *list = longer;
}

void wording_remark(arena *memory, texts *list, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *sentence = arena_keep(memory, wording_format(format, arguments));
    va_end(arguments);
    for (size_t i = 0; i < list->count; i++)
        if (wording_is(list->at[i], sentence))
            return;
    *APPEND(memory, list->at, list->count) = sentence;
}

char *wording_join(texts list)
{
    char *joined = NULL;
    for (size_t i = 0; i < list.count; i++)
        wording_append(&joined, ", ", "%s", list.at[i]);
    return joined;
}

bool wording_is(const char *text, const char *other)
{
    return text && other && strcmp(text, other) == 0;
}
