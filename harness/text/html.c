/* Parses HTML with libxml2, as a stream of events: no tree is built and nothing is fetched. */
#include "harness/text/html.h"

#include "base/bits.h"
#include "base/error.h"

#include <ctype.h>
#include <libxml/HTMLparser.h>

enum { CHARSET_SAMPLE = 4096 };
/* The parser compares each attribute with all before it, and searches the open elements for each
 * stray end tag. These bound that work. */
enum { MAX_DEPTH = 8192, MAX_ATTRIBUTES = 1024, MAX_SEARCH_STEPS = 1 << 26 };

typedef struct extraction {
    htmlParserCtxtPtr parser;
    span rest;
    inv_buffer *text;
    size_t depth, search_steps;
    bool cut;
    inv_status status;
    inv_error *error;
} extraction;

static extraction *extraction_of(void *parser)
{
    return ((htmlParserCtxtPtr)parser)->_private;
}

static void on_text(void *parser, const xmlChar *text, int size)
{
    extraction *self = extraction_of(parser);
    if (self->status == INV_OK)
        self->status = inv_buffer_append(self->text, text, (size_t)size, self->error);
}

static void on_script(void *parser, const xmlChar *text, int size)
{
    (void)parser, (void)text, (void)size;
}

static void on_start(void *parser, const xmlChar *name, const xmlChar **attributes)
{
    (void)name, (void)attributes;
    on_text(parser, (const xmlChar *)" ", 1);
    extraction_of(parser)->depth++;
}

static void on_end(void *parser, const xmlChar *name)
{
    (void)name;
    on_text(parser, (const xmlChar *)" ", 1);
    extraction_of(parser)->depth -= extraction_of(parser)->depth > 0;
}

static void on_error(void *parser, const char *format, ...)
{
    (void)format;
    extraction_of(parser)->search_steps += extraction_of(parser)->depth;
}

static int feed(void *context, char *into, int room)
{
    extraction *self = context;
    /* The parser's table has a name and a value for each attribute, and grows by doubling. */
    if (self->depth > MAX_DEPTH || self->search_steps > MAX_SEARCH_STEPS ||
        self->parser->maxatts > 4 * MAX_ATTRIBUTES)
        self->cut |= self->rest.size > 0;
    size_t size = self->cut ? 0 : INV_MIN(self->rest.size, (size_t)room);
    /* It would stop at a NUL, and join the words around any other control character. */
    for (size_t i = 0; i < size; i++) {
        char byte = self->rest.at[i];
        into[i] = (char)((unsigned char)byte < ' ' && byte != '\n' ? ' ' : byte);
    }
    self->rest = span_from(self->rest, size);
    return (int)size;
}

inv_status html_to_text(span page, inv_buffer *text, bool *cut, inv_error *error)
{
    text->size = 0;
    INV_TRY(inv_buffer_reserve(text, 0, error));
    htmlParserCtxtPtr parser = htmlNewParserCtxt();
    if (!parser)
        return INV_FAIL_MEMORY(error);
    extraction self = {.parser = parser, .rest = page, .text = text, .error = error};
    parser->_private = &self;
    *parser->sax = (htmlSAXHandler){.startElement = on_start,
                                    .endElement = on_end,
                                    .characters = on_text,
                                    .ignorableWhitespace = on_text,
                                    .cdataBlock = on_script,
                                    .error = on_error};
    htmlCtxtReadIO(parser, feed, NULL, &self, NULL, "UTF-8",
                   HTML_PARSE_RECOVER | HTML_PARSE_NONET | HTML_PARSE_NOWARNING |
                       HTML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
    if (parser->errNo == XML_ERR_NO_MEMORY)
        self.status = INV_FAIL_MEMORY(error);
    htmlFreeParserCtxt(parser);
    *cut = self.cut || self.rest.size > 0;
    return self.status;
}

bool html_find_charset(span text, char charset[CHARSET_BYTES])
{
    text.size = INV_MIN(text.size, CHARSET_SAMPLE);
    size_t at = span_find(text, "charset=") + strlen("charset=");
    at += at < text.size && (text.at[at] == '"' || text.at[at] == '\'');
    size_t size = 0;
    for (; at < text.size && size + 1 < CHARSET_BYTES; at++) {
        if (!isalnum((unsigned char)text.at[at]) && text.at[at] != '-' && text.at[at] != '_')
            break;
        charset[size++] = text.at[at];
    }
    charset[size] = '\0';
    return size > 0;
}
