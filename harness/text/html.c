/* Parses HTML with libxml2, as a stream of events: no tree is built and nothing is fetched. */
#include "harness/text/html.h"

#include "base/bits.h"
#include "base/error.h"

#include <ctype.h>
#include <libxml/HTMLparser.h>

enum { CHARSET_SAMPLE = 4096 };

typedef struct extraction {
    inv_buffer *text;
    size_t depth;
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
    if (++extraction_of(parser)->depth > HTML_MAX_DEPTH) {
        extraction_of(parser)->cut = true;
        xmlStopParser(parser);
    }
}

static void on_end(void *parser, const xmlChar *name)
{
    (void)name;
    on_text(parser, (const xmlChar *)" ", 1);
    extraction_of(parser)->depth -= extraction_of(parser)->depth > 0;
}

/* The parser would stop at a NUL, and join the words around any other control character. */
static void blank_controls(char *text, size_t size)
{
    for (size_t i = 0; i < size; i++)
        text[i] = (char)((unsigned char)text[i] < 32 && text[i] != '\n' ? ' ' : text[i]);
}

inv_status html_to_text(span page, inv_buffer *text, bool *cut, inv_error *error)
{
    text->size = 0;
    INV_TRY(inv_buffer_append(text, page.at, page.size, error));
    blank_controls(text->data, text->size);
    htmlParserCtxtPtr parser = htmlNewParserCtxt();
    if (!parser)
        return INV_FAIL_MEMORY(error);
    inv_buffer found = {0};
    extraction self = {.text = &found, .error = error};
    self.status = inv_buffer_reserve(&found, 0, error);
    parser->_private = &self;
    *parser->sax = (htmlSAXHandler){.startElement = on_start,
                                    .endElement = on_end,
                                    .characters = on_text,
                                    .ignorableWhitespace = on_text,
                                    .cdataBlock = on_script};
    htmlCtxtReadMemory(parser, text->data, (int)text->size, NULL, "UTF-8",
                       HTML_PARSE_RECOVER | HTML_PARSE_NONET | HTML_PARSE_NOERROR |
                           HTML_PARSE_NOWARNING | HTML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
    if (parser->errNo == XML_ERR_NO_MEMORY)
        self.status = INV_FAIL_MEMORY(error);
    htmlFreeParserCtxt(parser);
    inv_buffer_free(text);
    *text = found;
    *cut = self.cut;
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
