/* Detects formats. What a file holds decides, and its name counts only where that leaves a doubt.
 */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/support/input/encoding.h"
#include "harness/support/wording.h"
#include "harness/text/json_records.h"
#include "harness/text/markup.h"

#include <stdlib.h>

enum { PAGE_SAMPLE_BYTES = 8192 };

enum {
    CIFF,
    JSON,
    CSV,
    TSV,
    PLAINTEXT,
    TREC,
    WARC,
    TEXT_LIST,
    BINARY_LISTS,
    TEXT,
    HTML,
    XML,
    DS2I
};

static const format formats[] = {[CIFF] = {"ciff", read_ciff, false},
                                 [JSON] = {"json", read_json, false},
                                 [CSV] = {"csv", read_csv, false},
                                 [TSV] = {"tsv", read_tsv, false},
                                 [PLAINTEXT] = {"plaintext", read_plaintext, false},
                                 [TREC] = {"trec", read_trec, false},
                                 [WARC] = {"warc", read_warc, false},
                                 [TEXT_LIST] = {"lists", read_text_list, false},
                                 [BINARY_LISTS] = {"lists", read_binary_lists, false},
                                 [TEXT] = {"text", read_text, true},
                                 [HTML] = {"html", read_html, true},
                                 [XML] = {"XML", NULL, false},
                                 [DS2I] = {"ds2i", NULL, false}};

typedef struct finding {
    const format *format;
    evidence strength;
} finding;

static finding found(size_t number, evidence strength)
{
    return (finding){strength ? &formats[number] : NULL, strength};
}

static const format *named(const char *name)
{
    for (size_t i = 0; i < INV_COUNT(formats); i++)
        if (strcmp(formats[i].name, name) == 0)
            return &formats[i];
    return NULL;
}

/* Also where another extension follows, as in corpus.tsv.gz. */
static bool has_extension(const stream *in, const char *extension)
{
    const char *slash = strrchr(in->name, '/');
    const char *at = strcasestr(slash ? slash : in->name, extension);
    return at && (!at[strlen(extension)] || at[strlen(extension)] == '.');
}

static span sample_of(const stream *in, size_t size)
{
    return span_trim((span){in->at, INV_MIN(stream_buffered(in), size)});
}

static bool has_nul(const stream *in)
{
    return memchr(in->at, 0, INV_MIN(stream_buffered(in), PAGE_SAMPLE_BYTES));
}

/* A .docs file is such lists too, after one that holds only the count of documents. */
static bool is_ds2i(const stream *in)
{
    size_t words = INV_MIN(stream_buffered(in), TABLE_SAMPLE_BYTES) / sizeof(uint32_t);
    if (words < 4 || inv_load32(in->at) != 1)
        return false;
    for (size_t i = 2; i < words; i++)
        if (inv_load32(in->at + i * sizeof(uint32_t)) > inv_load32(in->at + sizeof(uint32_t)))
            return false;
    return binary_lists_evidence(in);
}

/* CIFF has no magic number, but its header's length is followed by "version = 1". */
static finding detect_binary(const stream *in)
{
    size_t length_size = 1;
    while (length_size < stream_buffered(in) && (in->at[length_size - 1] & 0x80))
        length_size++;
    if (has_extension(in, ".ciff") || stream_has(in, length_size, "\x08\x01\x10"))
        return found(CIFF, EVIDENCE_SURE);
    if (span_starts(sample_of(in, PAGE_SAMPLE_BYTES), "WARC/"))
        return found(WARC, EVIDENCE_SURE);
    return found(is_ds2i(in) ? DS2I : BINARY_LISTS, binary_lists_evidence(in));
}

static const format *detect_page(const stream *in)
{
    span start = sample_of(in, PAGE_SAMPLE_BYTES);
    markup_tag first;
    if (has_extension(in, ".html") || has_extension(in, ".htm") || has_extension(in, ".xhtml") ||
        span_starts(start, "<!doctype html") || span_starts(start, "<html") ||
        (markup_detect(start, &first) && markup_is_html(&first)))
        return &formats[HTML];
    return has_nul(in) ? NULL : &formats[TEXT];
}

/* The first record may be the odd one. */
static bool has_json_lines(span sample)
{
    size_t lines = 0, objects = 0;
    while (sample.size > 0) {
        span line = span_trim(span_cut(&sample, '\n'));
        lines += line.size > 0;
        objects += span_starts(line, "{\"") && line.at[line.size - 1] == '}';
    }
    return 2 * objects > lines;
}

static finding detect_by_syntax(const stream *in)
{
    span sample = sample_of(in, TABLE_SAMPLE_BYTES);
    evidence trec = trec_evidence(sample);
    if (trec == EVIDENCE_SURE)
        return found(TREC, EVIDENCE_SURE);
    if (json_records_detect(in))
        return found(JSON, EVIDENCE_SURE);
    if (detect_page(in) == &formats[HTML])
        return found(HTML, EVIDENCE_SURE);
    if (trec)
        return found(TREC, EVIDENCE_FAIR);
    if (markup_detect(sample, &(markup_tag){0}))
        return found(XML, EVIDENCE_FAIR);
    if (has_extension(in, ".jsonl"))
        return found(JSON, EVIDENCE_SURE);
    if (text_lists_evidence(sample) && !has_extension(in, ".plaintext") &&
        !(has_extension(in, ".tsv") && memchr(sample.at, '\t', sample.size)))
        return found(TEXT_LIST, EVIDENCE_FAIR);
    if (has_json_lines(sample))
        return found(JSON, EVIDENCE_FAIR);
    return found(JSON, has_extension(in, ".json") || span_starts(sample, "[\"") ||
                               span_starts(sample, "[[") || span_starts(sample, "{'")
                           ? EVIDENCE_FAINT
                           : EVIDENCE_NONE);
}

/* A table or plaintext. */
static finding detect_by_lines(const stream *in, const table_shape *shape)
{
    evidence table = has_nul(in) && !shape->known_header ? EVIDENCE_NONE : table_evidence(shape);
    size_t kind = shape->separator == '\t' ? TSV : CSV;
    if (has_extension(in, ".tsv"))
        return found(table == EVIDENCE_FAIR ? kind : TSV, EVIDENCE_SURE);
    if (has_extension(in, ".plaintext"))
        return found(PLAINTEXT, EVIDENCE_SURE);
    if (has_nul(in))
        return found(kind, table == EVIDENCE_FAIR ? table : EVIDENCE_NONE);
    if (has_extension(in, ".csv"))
        return found(table ? kind : CSV, EVIDENCE_FAIR);
    evidence plain = plaintext_evidence(sample_of(in, TABLE_SAMPLE_BYTES));
    /* "d1 red,fox" has a comma, but its first field is no id. */
    bool ids = shape->has_header || 2 * shape->column[0].phrases < shape->rows;
    return plain > table || (plain == table && !ids) ? found(PLAINTEXT, plain) : found(kind, table);
}

static inv_status detect_text(const import_options *options, stream *in, finding *result,
                              inv_error *error)
{
    *result = detect_by_syntax(in);
    if (result->format)
        return INV_OK;
    table_shape *shape = allocate(1, sizeof *shape);
    inv_status status = table_survey(in, TABLE_SEPARATORS, options->fields, shape, error);
    if (status == INV_OK)
        *result = detect_by_lines(in, shape);
    free(shape);
    return status;
}

static inv_status convert(const import_options *options, stream *in, inv_error *error)
{
    INV_TRY(encoding_convert(in, options->encoding, true, error));
    return stream_fill(in, TABLE_SAMPLE_BYTES, error);
}

static inv_status choose_lists(const import_options *options, stream *in, format_choice *choice,
                               inv_error *error)
{
    if (has_extension(in, ".docs") && is_ds2i(in))
        return format_refuse(&formats[DS2I], in->name, error);
    bool binary = binary_lists_evidence(in);
    if (!binary)
        INV_TRY(convert(options, in, error));
    choice->format = &formats[binary || has_nul(in) ? BINARY_LISTS : TEXT_LIST];
    return INV_OK;
}

static inv_status detect(const import_options *options, stream *in, bool nested,
                         const format *earlier, format_choice *choice, inv_error *error)
{
    finding result = detect_binary(in);
    bool binary = result.format;
    if (!binary) {
        INV_TRY(convert(options, in, error));
        INV_TRY(detect_text(options, in, &result, error));
    }
    const format *seeming = result.format;
    if (result.strength == EVIDENCE_FAINT && nested && seeming != earlier)
        seeming = NULL;
    /* --lines asks for pages, whatever their lines hold. */
    bool doubted = result.strength < EVIDENCE_SURE;
    if (doubted && options->lines > 0 && !binary)
        seeming = NULL;
    if (seeming && !seeming->read && !nested)
        return format_refuse(seeming, in->name, error);
    bool as_page =
        !seeming || !seeming->read || (doubted && nested && earlier && earlier->whole_files);
    *choice = (format_choice){!as_page ? seeming
                              : binary ? NULL
                                       : detect_page(in),
                              as_page ? seeming : NULL};
    return INV_OK;
}

inv_status format_choose(const import_options *options, stream *in, bool nested,
                         const format *earlier, format_choice *choice, inv_error *error)
{
    INV_TRY(stream_fill(in, TABLE_SAMPLE_BYTES, error));
    *choice = (format_choice){format_is_detected(options) ? NULL : named(options->format), NULL};
    const format *asked = choice->format;
    if (asked == &formats[CIFF] || asked == &formats[WARC])
        return INV_OK;
    if (asked == &formats[TEXT_LIST])
        return choose_lists(options, in, choice, error);
    INV_TRY(format_is_detected(options) ? detect(options, in, nested, earlier, choice, error)
                                        : convert(options, in, error));
    if (wording_is(options->format, "pages"))
        choice->format = detect_page(in);
    if (!choice->format && !nested)
        return INV_FAIL(error, "%s: it is a binary file of no known format; --format names one",
                        in->name);
    return INV_OK;
}

inv_status format_refuse(const format *seeming, const char *name, inv_error *error)
{
    if (seeming == &formats[XML])
        return INV_FAIL(
            error,
            "%s: it is XML or like markup, and has no <DOC> records; convert it to JSONL "
            "or TREC's format (WikiExtractor does that for Wikipedia), or make each file "
            "one document with \"--format html\"",
            name);
    if (seeming == &formats[DS2I])
        return INV_FAIL(error,
                        "%s: it seems to be the .docs file of a ds2i collection, which needs no "
                        "import; give it as a collection's \"path\" in a config",
                        name);
    return INV_FAIL(
        error,
        "%s: it seems to be %s, unlike the text files beside it; choose files with "
        "--include and \"--format %s\", or make each a document with \"--format pages\"",
        name, seeming->name, seeming->name);
}

bool format_is_detected(const import_options *options)
{
    return !options->format || strcmp(options->format, "auto") == 0;
}

char *format_example(span name, span text)
{
    char *shown[] = {text_quoted(name), text_quoted(text)};
    char *example = name.size ? format_text("the first is %s: %s", shown[0], shown[1])
                              : format_text("the first is %s", shown[1]);
    free(shown[0]);
    free(shown[1]);
    return example;
}
