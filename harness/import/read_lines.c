/* The formats with a document on each line: TSV (an id, then columns of text, or as a header row
 * says) and PISA's plain text (a name, blanks, the text). */
#include "harness/import/formats.h"

#include "harness/text/table_header.h"
#include "harness/text/text.h"

static bool is_url(span field)
{
    return (span_starts(field, "http://") || span_starts(field, "https://")) &&
           !memchr(field.at, ' ', field.size);
}

static inv_status add_row(corpus *into, span row, const table_header *header, inv_error *error)
{
    if (!memchr(row.at, '\t', row.size))
        return INV_FAIL(error, "the line has no tab between an id and a text");
    table_header columns = header->id ? *header : (table_header){.id = 1, .text = ~UINT64_C(1)};
    /* MS MARCO's documents are id, URL, title and body. */
    if (!header->id && is_url(table_field(row, 2)) && table_field(row, 8).size > 0)
        columns = (table_header){.id = 1, .url = 2, .text = ~UINT64_C(3)};
    document_label label = {.name = span_trim(table_field(row, columns.id)),
                            .url = span_trim(table_field(row, columns.url))};
    /* The 64th column stands for all later ones. */
    for (uint64_t column = 1; row.size > 0; column <<= column >> 63 ^ 1) {
        span field = span_cut(&row, '\t');
        if (columns.text & column)
            INV_TRY(corpus_add_text(into, field, error));
    }
    return corpus_end_document(into, label, error);
}

static inv_status add_named_line(corpus *into, span line, inv_error *error)
{
    span name = span_next_field(&line);
    INV_TRY(corpus_add_text(into, line, error));
    return corpus_end_document(into, (document_label){.name = name}, error);
}

static inv_status add_lines(corpus *into, text_lines *lines, bool table, inv_error *error)
{
    table_header header = {0};
    bool first = true;
    for (span line;;) {
        INV_TRY(text_next_line(lines, &line, error));
        if (!line.at)
            return INV_OK;
        if (span_trim(line).size == 0)
            continue;
        bool is_header = first && table && table_header_parse(line, &header);
        first = false;
        inv_status status = is_header ? INV_OK
                            : table   ? add_row(into, line, &header, error)
                                      : add_named_line(into, line, error);
        if (status == INV_ERROR_INPUT)
            text_locate(lines, error);
        INV_TRY(status);
    }
}

static inv_status read_lines(corpus *into, stream *in, bool table, inv_error *error)
{
    text_lines lines = {.in = in, .limit = IMPORT_MAX_DOCUMENT_BYTES};
    inv_status status = add_lines(into, &lines, table, error);
    corpus_remark(into, REMARK_GUESSED, lines.guesses);
    text_lines_free(&lines);
    return status;
}

inv_status read_tsv(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    return read_lines(into, in, true, error);
}

inv_status read_plaintext(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    return read_lines(into, in, false, error);
}
