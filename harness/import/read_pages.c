/* Files that are each a document, or are cut into documents of so many lines: text and HTML. */
#include "harness/import/formats.h"

#include "harness/support/input/text.h"

static inv_status cut_lines(corpus *into, text_lines *lines, const char *path, inv_error *error)
{
    document_label label = {.name = span_of(path), .line = 1};
    size_t size = 0;
    for (span line;;) {
        INV_TRY(text_next_line(lines, &line, error));
        if (!line.at)
            return label.line <= lines->number ? corpus_end_document(into, label, error) : INV_OK;
        size += line.size;
        if (size > IMPORT_MAX_DOCUMENT_BYTES)
            return TEXT_FAIL(lines, error,
                             "the document is longer than %zu bytes, which is the limit",
                             IMPORT_MAX_DOCUMENT_BYTES);
        INV_TRY(corpus_add_text(into, line, error));
        if (lines->number % into->options->lines == 0) {
            INV_TRY(corpus_end_document(into, label, error));
            label.line = lines->number + 1;
            size = 0;
        }
    }
}

static inv_status add_pieces(corpus *into, stream *in, const char *path, inv_error *error)
{
    text_lines lines;
    corpus_begin_lines(into, &lines, in);
    return corpus_end_lines(into, &lines, cut_lines(into, &lines, path, error));
}

static inv_status add_page(corpus *into, stream *in, const char *path, bool html, inv_error *error)
{
    INV_TRY(stream_fill(in, IMPORT_MAX_DOCUMENT_BYTES + 1, error));
    span page = {in->at, stream_buffered(in)};
    if (page.size > IMPORT_MAX_DOCUMENT_BYTES) {
        inv_error_set(error, "%s: the document is longer than %zu bytes, which is the limit%s",
                      in->name, IMPORT_MAX_DOCUMENT_BYTES, html ? "" : "; --lines cuts it up");
        return corpus_remark_on(into, REMARK_DAMAGED, error);
    }
    INV_TRY(corpus_extract(into, span_of(""), html, &page, error));
    if (into->options->lines == 0) {
        INV_TRY(corpus_add_text(into, page, error));
        return corpus_end_document(into, (document_label){.name = span_of(path)}, error);
    }
    stream text;
    stream_open_memory(&text, in->name, page.at, page.size);
    inv_status status = add_pieces(into, &text, path, error);
    stream_close(&text);
    return status;
}

inv_status read_text(corpus *into, stream *in, const char *path, inv_error *error)
{
    return into->options->lines ? add_pieces(into, in, path, error)
                                : add_page(into, in, path, false, error);
}

inv_status read_html(corpus *into, stream *in, const char *path, inv_error *error)
{
    return add_page(into, in, path, true, error);
}
