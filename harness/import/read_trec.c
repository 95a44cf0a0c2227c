/* TREC's files: <DOC>, <DOCNO>name</DOCNO>, in a crawl such as Gov2 <DOCHDR> with the URL and the
 * HTTP headers, then the page, and </DOC>. */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/support/input/text.h"

enum { HEAD_BYTES = 1024 };

/* Takes everything up to the closing tag from `rest`, if both tags are there. */
static bool take_element(span *rest, const char *opening, const char *closing, span *content)
{
    size_t start = span_find((span){rest->at, INV_MIN(rest->size, HEAD_BYTES)}, opening);
    if (!span_starts(span_from(*rest, start), opening))
        return false;
    span after = span_from(*rest, start + strlen(opening));
    size_t size = span_find(after, closing);
    if (size == after.size)
        return false;
    *content = span_trim((span){after.at, size});
    *rest = span_from(after, size + strlen(closing));
    return true;
}

static inv_status add_document(corpus *into, span body, inv_error *error)
{
    document_label label = {0};
    span headers = span_of("");
    if (!take_element(&body, "<docno>", "</docno>", &label.name))
        return INV_FAIL(error, "the document does not start with a <DOCNO>");
    if (span_find(body, "\n<doc>") < body.size && span_find(body, "<docno>") < body.size)
        return INV_FAIL(error, "the document has no </DOC> before the next <DOC>");
    if (take_element(&body, "<dochdr>", "</dochdr>", &headers))
        label.url = span_next_field(&headers);
    INV_TRY(corpus_extract(into, headers, true, &body, error));
    INV_TRY(corpus_add_text(into, body, error));
    return corpus_end_document(into, label, error);
}

static inv_status read_document(corpus *into, text_lines *lines, inv_error *error)
{
    stream *in = lines->in;
    span head = {in->at, INV_MIN(stream_buffered(in), HEAD_BYTES)};
    if (!span_starts(head, "<doc>"))
        return TEXT_FAIL(lines, error, "text outside <DOC> and </DOC>");
    /* A crawled page may itself hold the closing tag, though hardly at the start of a line. */
    span first = {head.at, span_find(head, "</doc>")};
    bool crawled = span_find(first, "\n<dochdr>") < first.size;
    char closing[] = {'\n', '<', '/', head.at[1], head.at[2], head.at[3], '>', '\0'};
    const char *marker = closing + !crawled;
    size_t size;
    INV_TRY(stream_find(in, marker, lines->limit, &size, error));
    if (size > lines->limit)
        return TEXT_FAIL(lines, error, "the document is longer than %zu bytes, which is the limit",
                         lines->limit);
    if (!stream_has(in, size, marker))
        return TEXT_FAIL(lines, error, "the file ends before this document's </DOC>");
    inv_status status = add_document(into, (span){in->at, size}, error);
    if (status == INV_ERROR_INPUT)
        text_locate(lines, error);
    for (const char *end = in->at + size + strlen(marker); in->at < end; in->at++)
        lines->number += *in->at == '\n';
    return status;
}

inv_status read_trec(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    for (text_lines lines = {.in = in, .limit = IMPORT_MAX_DOCUMENT_BYTES, .number = 1};;) {
        INV_TRY(stream_skip_blanks(in, &lines.number, error));
        INV_TRY(stream_fill(in, HEAD_BYTES, error));
        if (stream_buffered(in) == 0)
            return INV_OK;
        INV_TRY(read_document(into, &lines, error));
    }
}
