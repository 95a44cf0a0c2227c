/* TREC's files: <DOC>, <DOCNO>name</DOCNO>, in a crawl such as Gov2 <DOCHDR> with the URL and the
 * HTTP headers, then the page, and </DOC>. NTCIR and WikiExtractor write <DOC id="name">. Comments
 * and other tags may stand between the documents. */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/text/markup.h"

enum { HEAD_BYTES = 1024, TAG_BYTES = 8192 };

static span head_of(span text)
{
    return (span){text.at, INV_MIN(text.size, HEAD_BYTES)};
}

static bool opens_document(span text, markup_tag *tag)
{
    return markup_tag_at(text, tag) && !tag->closing && span_is(tag->name, "doc");
}

static span id_attribute(const markup_tag *tag)
{
    span id = markup_attribute(tag, "id");
    return id.size ? id : markup_attribute(tag, "docno");
}

/* Where the first line starts that opens a document with a name; or the size of the text. */
static size_t find_named_document(span text)
{
    for (size_t at = 0; (at += span_find(span_from(text, at), "\n<doc")) < text.size;) {
        span rest = span_from(text, ++at);
        markup_tag tag;
        span head = head_of(rest);
        if (opens_document(rest, &tag) &&
            (id_attribute(&tag).size > 0 || markup_find_tag(&head, "docno", &tag)))
            return at;
    }
    return text.size;
}

evidence trec_evidence(span sample)
{
    markup_tag tag;
    span rest = sample;
    bool marked_up = span_starts(sample, "<") && markup_next_tag(&rest, &tag);
    /* An XML file has one element around all documents. */
    if (marked_up && !span_is(tag.name, "doc") && !markup_is_html(&tag))
        marked_up = markup_next_tag(&rest, &tag);
    if (marked_up && span_is(tag.name, "doc") &&
        (id_attribute(&tag).size > 0 || markup_find_tag(&rest, "docno", &tag)))
        return EVIDENCE_SURE;
    return find_named_document(sample) < sample.size ? EVIDENCE_FAIR : EVIDENCE_NONE;
}

/* Takes everything up to the closing tag from `rest`, if both tags are there. */
static bool take_element(span *rest, const char *name, const char *closing, span *content)
{
    span head = head_of(*rest);
    markup_tag tag;
    if (!markup_find_tag(&head, name, &tag))
        return false;
    span after = span_from(*rest, (size_t)(head.at - rest->at));
    size_t size = span_find(after, closing);
    if (size == after.size)
        return false;
    *content = span_trim((span){after.at, size});
    *rest = span_from(after, size + strlen(closing));
    return true;
}

static inv_status add_document(corpus *into, const text_lines *lines, span body, inv_error *error)
{
    markup_tag tag;
    markup_next_tag(&body, &tag);
    document_label label = {id_attribute(&tag), markup_attribute(&tag, "url"), 0};
    span headers = span_of("");
    if (!take_element(&body, "docno", "</docno>", &label.name) && label.name.size == 0) {
        (void)TEXT_FAIL(lines, error, "the document does not start with a <DOCNO>");
        return corpus_remark_on(into, REMARK_DAMAGED, error);
    }
    if (take_element(&body, "dochdr", "</dochdr>", &headers))
        label.url = span_next_field(&headers);
    INV_TRY(corpus_extract(into, headers, true, &body, error));
    INV_TRY(corpus_add_text(into, body, error));
    return corpus_end_document(into, label, error);
}

static void advance(text_lines *lines, size_t size)
{
    for (const char *end = lines->in->at + size; lines->in->at < end; lines->in->at++)
        lines->number += *lines->in->at == '\n';
}

/* Reads up to the next </DOC>. Documents before it that lack their own end at the next <DOC>. */
static inv_status read_documents(corpus *into, text_lines *lines, inv_error *error)
{
    stream *in = lines->in;
    span head = head_of((span){in->at, stream_buffered(in)});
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
    for (size_t next; (next = find_named_document((span){in->at, size})) < size; size -= next) {
        corpus_remark(into, REMARK_UNCLOSED, 1);
        INV_TRY(add_document(into, lines, (span){in->at, next}, error));
        advance(lines, next);
    }
    if (!stream_has(in, size, marker))
        return TEXT_FAIL(lines, error, "the file ends before this document's </DOC>");
    INV_TRY(add_document(into, lines, (span){in->at, size}, error));
    advance(lines, size + strlen(marker));
    return INV_OK;
}

/* Drops a comment, a tag or, with a remark, a line up to its next <DOC>. */
static inv_status skip_between(corpus *into, text_lines *lines, span rest, inv_error *error)
{
    stream *in = lines->in;
    markup_tag tag;
    if (markup_tag_at(rest, &tag) || stream_has(in, 0, "\xEF\xBB\xBF")) {
        advance(lines, *rest.at == '<' ? tag.whole.size : 3);
        return INV_OK;
    }
    bool declaration = span_starts(rest, "<!") || span_starts(rest, "<?");
    const char *end = span_starts(rest, "<!--") ? "-->" : declaration ? ">" : "\n";
    size_t size;
    INV_TRY(stream_find(in, end, declaration ? lines->limit : TAG_BYTES, &size, error));
    if (declaration && !stream_has(in, size, end))
        return TEXT_FAIL(lines, error, "this comment or declaration is not closed");
    corpus_remark(into, REMARK_BETWEEN_RECORDS, !declaration);
    advance(lines,
            declaration ? size + strlen(end) : 1 + span_find((span){in->at + 1, size - 1}, "<doc"));
    return INV_OK;
}

static inv_status read_all(corpus *into, text_lines *lines, inv_error *error)
{
    stream *in = lines->in;
    bool any = false;
    for (lines->number = 1;;) {
        INV_TRY(stream_skip_blanks(in, &lines->number, error));
        INV_TRY(stream_fill(in, TAG_BYTES, error));
        span rest = {in->at, stream_buffered(in)};
        if (rest.size == 0)
            break;
        bool opens = opens_document(rest, &(markup_tag){0});
        INV_TRY(opens ? read_documents(into, lines, error)
                      : skip_between(into, lines, rest, error));
        any |= opens;
    }
    if (any)
        return INV_OK;
    inv_error_set(error, "%s: there is no <DOC> in it", in->name);
    return corpus_remark_on(into, REMARK_DAMAGED, error);
}

inv_status read_trec(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    text_lines lines;
    corpus_begin_lines(into, &lines, in);
    return corpus_end_lines(into, &lines, read_all(into, &lines, error));
}
