/* Detects formats. */
#include "harness/import/formats.h"

#include "base/bits.h"
#include "harness/support/input/encoding.h"
#include "harness/text/json_records.h"
#include "harness/text/table_header.h"

enum { SAMPLE_BYTES = 8192 };

static const format *named(const char *name)
{
    static const format formats[] = {
        {"ciff", read_ciff, false}, {"json", read_json, false},
        {"tsv", read_tsv, false},   {"plaintext", read_plaintext, false},
        {"trec", read_trec, false}, {"warc", read_warc, false},
        {"text", read_text, true},  {"html", read_html, true}};
    for (size_t i = 0; i < INV_COUNT(formats); i++)
        if (strcmp(formats[i].name, name) == 0)
            return &formats[i];
    return NULL;
}

/* Also where another extension follows, as in corpus.tsv.gz. */
static bool has_extension(const stream *in, const char *extension)
{
    const char *slash = strrchr(in->name, '/');
    const char *found = strcasestr(slash ? slash : in->name, extension);
    return found && (!found[strlen(extension)] || found[strlen(extension)] == '.');
}

static span sample_of(const stream *in)
{
    return span_trim((span){in->at, INV_MIN(stream_buffered(in), SAMPLE_BYTES)});
}

/* CIFF has no magic number, but its header's length is followed by "version = 1". */
static const format *detect_binary(const stream *in)
{
    size_t length_size = 1;
    while (length_size < stream_buffered(in) && (in->at[length_size - 1] & 0x80))
        length_size++;
    if (has_extension(in, ".ciff") || stream_has(in, length_size, "\x08\x01\x10"))
        return named("ciff");
    return span_starts(sample_of(in), "WARC/") ? named("warc") : NULL;
}

static const format *detect_page(const stream *in)
{
    span start = sample_of(in);
    if (has_extension(in, ".html") || has_extension(in, ".htm") || has_extension(in, ".xhtml") ||
        span_starts(start, "<!doctype html") || span_starts(start, "<html"))
        return named("html");
    return memchr(start.at, 0, start.size) ? NULL : named("text");
}

static bool starts_like_table(span start)
{
    span row = span_cut(&start, '\n');
    row = span_cut(&row, '\r');
    span rest = row;
    span first = span_trim(span_cut(&rest, '\t'));
    return table_header_parse(row, &(table_header){0}) ||
           (rest.size > 0 && !memchr(first.at, ' ', first.size));
}

static const format *detect_text(const import_options *options, const stream *in, bool nested)
{
    span start = sample_of(in);
    if (span_starts(start, "<doc>") && span_find(start, "<docno>") < start.size)
        return named("trec");
    if (json_records_detect(in) || has_extension(in, ".jsonl") ||
        (!nested && has_extension(in, ".json")))
        return named("json");
    if (has_extension(in, ".tsv"))
        return named("tsv");
    if (has_extension(in, ".plaintext"))
        return named("plaintext");
    const format *page = detect_page(in);
    if (!page || page->read == read_html)
        return page;
    if (nested || options->lines > 0)
        return page;
    return named(starts_like_table(start) ? "tsv" : "plaintext");
}

inv_status format_choose(const import_options *options, stream *in, bool nested,
                         const format **chosen, inv_error *error)
{
    const char *asked = options->format ? options->format : "auto";
    bool detect = strcmp(asked, "auto") == 0;
    INV_TRY(stream_fill(in, SAMPLE_BYTES, error));
    *chosen = detect ? detect_binary(in) : named(asked);
    if (*chosen && ((*chosen)->read == read_ciff || (*chosen)->read == read_warc))
        return INV_OK;
    INV_TRY(encoding_convert(in, options->encoding, error));
    INV_TRY(stream_fill(in, SAMPLE_BYTES, error));
    if (*chosen)
        return INV_OK;
    *chosen = detect ? detect_text(options, in, nested) : detect_page(in);
    if (!*chosen && !nested)
        return INV_FAIL(error, "%s: it is a binary file of no known format; --format names one",
                        in->name);
    if (detect && !nested && (*chosen)->read == read_plaintext && has_extension(in, ".csv"))
        return INV_FAIL(error, "%s: CSV is not read; save it with tabs between the columns",
                        in->name);
    return INV_OK;
}
