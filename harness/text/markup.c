/* An XML parser would refuse TREC's unclosed tags and bare ampersands, and an HTML parser would
 * rearrange <head> and <title>, so tags are found here. Text is still decoded by html.h. */
#include "harness/text/markup.h"

#include "base/bits.h"

#include <ctype.h>

enum { MAX_TAG_BYTES = 4096 };

static bool is_name_byte(char byte)
{
    return isalnum((unsigned char)byte) || (byte && strchr("_-.:", byte));
}

bool markup_tag_at(span text, markup_tag *tag)
{
    if (text.size < 3 || text.at[0] != '<')
        return false;
    size_t limit = INV_MIN(text.size, MAX_TAG_BYTES);
    bool closing = text.at[1] == '/';
    size_t start = closing ? 2 : 1;
    size_t name_end = start;
    while (name_end < limit && is_name_byte(text.at[name_end]))
        name_end++;
    size_t end = name_end;
    while (end < limit && text.at[end] != '>' && text.at[end] != '<')
        end++;
    if (end == limit || text.at[end] != '>' || !isalpha((unsigned char)text.at[start]))
        return false;
    span attributes = {text.at + name_end, end - name_end};
    *tag =
        (markup_tag){{text.at, end + 1}, {text.at + start, name_end - start}, attributes, closing};
    return attributes.size == 0 || span_is_blank(attributes.at[0]) || span_is(attributes, "/");
}

static span skip_past(span text, const char *end)
{
    const char *found = memmem(text.at, text.size, end, strlen(end));
    return span_from(text, found ? (size_t)(found - text.at) + strlen(end) : text.size);
}

bool markup_next_tag(span *rest, markup_tag *tag)
{
    for (const char *at; (at = memchr(rest->at, '<', rest->size));) {
        *rest = span_from(*rest, (size_t)(at - rest->at));
        if (markup_tag_at(*rest, tag)) {
            *rest = span_from(*rest, tag->whole.size);
            return true;
        }
        *rest = span_starts(*rest, "<!--")        ? skip_past(*rest, "-->")
                : span_starts(*rest, "<![CDATA[") ? skip_past(*rest, "]]>")
                                                  : span_from(*rest, 1);
    }
    *rest = span_from(*rest, rest->size);
    return false;
}

bool markup_find_tag(span *rest, const char *name, markup_tag *tag)
{
    while (markup_next_tag(rest, tag))
        if (!tag->closing && span_is(tag->name, name))
            return true;
    return false;
}

span markup_attribute(const markup_tag *tag, const char *name)
{
    for (span rest = tag->attributes; rest.size > 0;) {
        span key = span_trim(span_cut(&rest, '='));
        span value = rest = span_trim(rest);
        if (span_starts(rest, "\"") || span_starts(rest, "'")) {
            rest = span_from(rest, 1);
            value = span_cut(&rest, value.at[0]);
        } else {
            value = span_next_field(&rest);
        }
        if (span_is(key, name))
            return span_trim(value);
    }
    return span_of("");
}

bool markup_detect(span start, markup_tag *first)
{
    start = span_trim(start);
    bool declared = span_starts(start, "<?xml") || span_starts(start, "<!doctype");
    if (!declared && !span_starts(start, "<!--") && !markup_tag_at(start, first))
        return false;
    bool closes = memmem(start.at, start.size, "</", 2) || memmem(start.at, start.size, "/>", 2);
    return markup_next_tag(&start, first) && (declared || closes);
}

bool markup_is_html(const markup_tag *first)
{
    return span_is(first->name, "html") || span_is(first->name, "head") ||
           span_is(first->name, "body");
}
