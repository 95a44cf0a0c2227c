/* Opens a log, hands it to the reader of its form, and says how it was understood. */
#include "harness/collections/query_file.h"

#include "base/bits.h"
#include "harness/collections/query_forms.h"
#include "harness/support/input/encoding.h"
#include "harness/support/input/foreign.h"
#include "harness/support/input/unpack.h"
#include "harness/support/message.h"
#include "harness/support/wording.h"
#include "harness/text/json_records.h"

#include <inttypes.h>
#include <stdlib.h>

enum { SAMPLE_BYTES = 1 << 16, QUERIES_SHOWN = 3 };

static inv_status read_form(query_reader *self, inv_error *error)
{
    stream *in = self->lines.in;
    INV_TRY(encoding_convert(in, self->spec->encoding, false, error));
    INV_TRY(stream_fill(in, SAMPLE_BYTES, error));
    if (self->spec->whole_lines)
        return query_lines_read(self, error);
    span start = span_trim((span){in->at, INV_MIN(stream_buffered(in), SAMPLE_BYTES)});
    if (json_records_detect(in) || strcasestr(basename(in->name), ".jsonl") ||
        span_starts(start, "{'") || span_starts(start, "[\"") || span_starts(start, "[\n"))
        return query_json_read(self, error);
    if (query_topics_detect(start))
        return query_topics_read(self, error);
    if (span_starts(start, "---\n") || span_starts(start, "---\r"))
        return INV_FAIL(error, "%s: it is a YAML file, which is not read; convert it to JSONL",
                        in->name);
    bool is_table;
    INV_TRY(query_table_read(self, &is_table, error));
    return is_table ? INV_OK : query_lines_read(self, error);
}

/* Reads the stream unless it is an archive, or the attributes that macOS packs beside a file. */
static inv_status read_stream(query_reader *self, stream *in, bool *archive, inv_error *error)
{
    const foreign_format *foreign;
    INV_TRY(unpack_compression(in, error));
    INV_TRY(foreign_detect(in, &foreign, error));
    if (foreign && !(foreign->kind == FOREIGN_TEXT && self->spec->whole_lines))
        return FOREIGN_FAIL(in, foreign, error);
    INV_TRY(unpack_is_archive(in, archive, error));
    if (*archive)
        return INV_OK;
    self->lines.in = in;
    return read_form(self, error);
}

static inv_status read_member(void *context, const char *path, stream *file, inv_error *error)
{
    query_reader *self = context;
    if (!file || strncmp(basename(path), "._", 2) == 0)
        return INV_OK;
    bool several = self->lines.in;
    if (!several)
        INV_TRY(read_stream(self, file, &several, error));
    return several
               ? INV_FAIL(error, "%s: it is an archive of several files; unpack the log from it",
                          self->spec->path)
               : INV_OK;
}

static inv_status read_queries(query_reader *self, stream *in, inv_error *error)
{
    const query_log_spec *spec = self->spec;
    bool archive;
    INV_TRY(stream_open(in, spec->path, error));
    if (spec->field && (spec->whole_lines || !*spec->field))
        return INV_FAIL(error, "%s: a field needs a name, and a format other than \"lines\"",
                        spec->path);
    INV_TRY(read_stream(self, in, &archive, error));
    if (archive)
        INV_TRY(unpack_archive(in, read_member, self, error));
    if (self->lines.guesses > 0 && !spec->quiet)
        message("%s:%" PRIu64 ": not UTF-8, so read as Windows-1252 (%" PRIu64
                " such lines); \"encoding\" names another",
                spec->path, self->lines.first_guess, self->lines.guesses);
    query_text *queries = self->file->queries.data;
    const char *at = self->file->text.data;
    for (size_t i = 0; i < self->file->count; at += queries[i++].text.size) {
        queries[i].id.at = at;
        queries[i].text.at = at += queries[i].id.size;
    }
    return self->file->count ? query_lines_finish(self, error)
                             : INV_FAIL(error, "%s: the log holds no query", spec->path);
}

static void show_reading(const query_reader *self)
{
    message("%s: %s. The first %s:", self->spec->path, self->reading,
            self->file->count > 1 ? "queries are" : "query is");
    const query_text *queries = self->file->queries.data;
    for (size_t i = 0; i < INV_MIN(self->file->count, QUERIES_SHOWN); i++) {
        char *text = text_quoted(span_trim(queries[i].text));
        if (queries[i].id.size > 0)
            message("  id %.*s: %s", SPAN_SHOWN(queries[i].id), text);
        else
            message("  line %" PRIu64 ": %s", queries[i].line, text);
        free(text);
    }
}

inv_status query_file_load(const query_log_spec *spec, query_file *file, inv_error *error)
{
    *file = (query_file){0};
    stream in;
    query_reader self = {.spec = spec, .file = file, .lines = {.limit = QUERY_MAX_LINE_BYTES}};
    inv_status status = read_queries(&self, &in, error);
    if (status == INV_OK && self.reading && !spec->quiet)
        show_reading(&self);
    free(self.reading);
    text_lines_free(&self.lines);
    stream_close(&in);
    return status;
}

void query_file_free(query_file *file)
{
    inv_buffer_free(&file->text);
    inv_buffer_free(&file->queries);
    free(file->note);
    file->note = NULL;
}
