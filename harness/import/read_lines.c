/* The formats with a document on each line: TSV (an id, then columns of text, or as a header row
 * says) and PISA's plain text (a name, blanks, the text). */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/support/input/text.h"
#include "harness/text/table_header.h"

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

static inv_status take_row(corpus *into, span row, uint64_t before, table_header *header,
                           inv_error *error)
{
    bool taken;
    INV_TRY(table_header_take(row, before, header, &taken, error));
    if (taken && before == 0)
        corpus_remark(into, REMARK_OTHER_COLUMN, inv_popcount(header->other));
    return taken ? INV_OK : add_row(into, row, header, error);
}

static inv_status add_named_line(corpus *into, span line, inv_error *error)
{
    line = span_trim(line);
    span name = span_next_field(&(span){line.at, line.size});
    name.size = span_find(name, NO_BREAK_SPACE);
    INV_TRY(corpus_add_text(into, span_from(line, name.size), error));
    return corpus_end_document(into, (document_label){.name = name}, error);
}

static inv_status add_lines(corpus *into, text_lines *lines, bool table, inv_error *error)
{
    table_header header = {0};
    uint64_t rows = 0;
    for (span line;;) {
        INV_TRY(text_next_line(lines, &line, error));
        if (!line.at)
            return INV_OK;
        if (span_trim(line).size == 0)
            continue;
        inv_status status = table ? take_row(into, line, rows++, &header, error)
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
