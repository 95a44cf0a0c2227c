/* Works out the form of a log from all of its lines together, since one line cannot tell: "10:30
 * train" may be query 10, and "2006 1040" may be words. A log that is mostly of one form and partly
 * of another is refused. */
#include "harness/collections/query_file.h"

#include "base/error.h"
#include "harness/support/message.h"
#include "harness/text/json_records.h"
#include "harness/text/table_header.h"

#include <inttypes.h>
#include <stdio.h>

#define QUERY_FAIL(spec, query, error, ...)                                                        \
    (inv_error_set(error, __VA_ARGS__),                                                            \
     inv_error_prefix(error, "%s:%" PRIu64, (spec)->path, (query)->line),                          \
     (inv_status)INV_ERROR_INPUT)

typedef struct loader {
    query_file *file;
    text_lines lines;
    bool bare; /* the queries are known to be without their ids */
} loader;

/* The text may still move, so a query gets its address once all are read. */
static inv_status add_query(loader *self, span id, span text, inv_error *error)
{
    query_file *file = self->file;
    if (file->text.size + file->queries.size > QUERY_MAX_LOG_BYTES)
        return INV_FAIL(error, "%s: the log takes more than 1 GiB, which is the limit",
                        self->lines.in->name);
    query_text query = {self->lines.number, {NULL, text.size}, {NULL, id.size}};
    INV_TRY(inv_buffer_append(&file->text, id.at, id.size, error));
    INV_TRY(inv_buffer_append(&file->text, text.at, text.size, error));
    char *copy = (char *)inv_buffer_end(&file->text) - text.size;
    for (size_t at = 0; at + 1 < text.size; at++)
        if (memcmp(copy + at, NO_BREAK_SPACE, 2) == 0)
            memset(copy + at, ' ', 2);
    INV_TRY(inv_buffer_append(&file->queries, &query, sizeof query, error));
    file->count++;
    return INV_OK;
}

static inv_status add_object(void *self, const cJSON *object, inv_error *error)
{
    static const char *const keys[] = {"text", "query", "title"};
    static const char *const id_keys[] = {"_id", "id", "qid", "query_id"};
    char number[32];
    const char *id = "";
    for (size_t i = 0; i < INV_COUNT(id_keys) && !*id; i++) {
        const cJSON *item = cJSON_GetObjectItem(object, id_keys[i]);
        snprintf(number, sizeof number, "%.17g", cJSON_GetNumberValue(item));
        id = cJSON_IsString(item) ? item->valuestring : cJSON_IsNumber(item) ? number : "";
    }
    for (size_t i = 0; i < INV_COUNT(keys); i++) {
        const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, keys[i]));
        if (text)
            return add_query(self, span_of(id), span_of(text), error);
    }
    return INV_FAIL(error, "the query has no \"text\"");
}

static inv_status read_lines(loader *self, inv_error *error)
{
    table_header header = {0};
    for (span line;;) {
        INV_TRY(text_next_line(&self->lines, &line, error));
        if (!line.at)
            return INV_OK;
        if (memchr(line.at, 0, line.size))
            return TEXT_FAIL(&self->lines, error, "a NUL byte; this is not a text file");
        if (span_trim(line).size == 0)
            continue;
        bool taken;
        if (table_header_take(line, self->file->count, &header, &taken, error) != INV_OK) {
            text_locate(&self->lines, error);
            return INV_ERROR_INPUT;
        }
        self->bare |= taken;
        if (self->bare && !memchr(line.at, '\t', line.size))
            return TEXT_FAIL(&self->lines, error, "the line has no tab, unlike the header row");
        if (!taken)
            INV_TRY(add_query(self, self->bare ? table_field(line, header.id) : span_of(""),
                              self->bare ? table_field(line, header.text) : line, error));
    }
}

static inv_status read_queries(const query_log_spec *spec, loader *self, inv_error *error)
{
    stream *in = self->lines.in;
    INV_TRY(text_open(in, spec->path, spec->encoding, error));
    INV_TRY(stream_fill(in, 4096, error));
    self->bare = json_records_detect(in) || strcasestr(basename(spec->path), ".jsonl");
    INV_TRY(self->bare ? json_records_read(&self->lines, add_object, self, error)
                       : read_lines(self, error));
    if (self->lines.guesses > 0)
        message("%s:%" PRIu64 ": not UTF-8, so read as Windows-1252 (%" PRIu64
                " such lines); \"encoding\" names another",
                spec->path, self->lines.first_guess, self->lines.guesses);
    query_text *queries = self->file->queries.data;
    const char *at = self->file->text.data;
    for (size_t i = 0; i < self->file->count; at += queries[i++].text.size) {
        queries[i].id.at = at;
        queries[i].text.at = at += queries[i].id.size;
    }
    return self->file->count ? INV_OK : INV_FAIL(error, "%s: the log holds no query", spec->path);
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static bool is_numbers(span text)
{
    for (size_t i = 0; i < text.size; i++)
        if (!is_digit(text.at[i]) && !span_is_blank(text.at[i]))
            return false;
    return true;
}

/* As a spreadsheet or a script might write term ids: 7,12 or "7" or 7.0 or 1.2e+01. */
static bool is_like_numbers(span text)
{
    for (size_t i = 0; i < text.size; i++) {
        bool exponent = (text.at[i] | 32) == 'e' && i > 0 && is_digit(text.at[i - 1]);
        if (!exponent && !strchr("0123456789 \t\r\n,;.+-\"'[]", text.at[i]))
            return false;
    }
    return true;
}

static bool starts_with_number(span line)
{
    size_t size = 0;
    while (size < line.size && is_digit(line.at[size]))
        size++;
    return size > 0 && size < line.size && strchr(" ,;", line.at[size]);
}

/* The size of the line's first field with the `separator` after it; 0 if it has no such field. */
static size_t id_size(span line, char separator)
{
    span rest = line;
    span before = span_cut(&rest, separator);
    span id = span_trim(before);
    bool one_field = id.size > 0 && span_next_field(&id).size > 0 && id.size == 0;
    return one_field && before.size < line.size ? before.size + 1 : 0;
}

static bool has_colon_id(span line)
{
    return id_size(line, ':') > 0 && !span_starts(line, "http://") &&
           !span_starts(line, "https://");
}

static bool has_tab_id(span line)
{
    return id_size(line, '\t') > 0;
}

static bool has_numbered_tab_id(span line)
{
    size_t size = id_size(line, '\t');
    while (size > 0 && !is_digit(line.at[size - 1]))
        size--;
    return size > 0;
}

/* Tabs that divided words would not stand beside blanks that do. */
static bool has_blanks_after_tab(span line)
{
    span rest = span_trim(span_from(line, id_size(line, '\t')));
    return has_tab_id(line) && memchr(rest.at, ' ', rest.size);
}

static bool is_numbers_after_colon(span line)
{
    return is_like_numbers(span_from(line, id_size(line, ':')));
}

typedef struct tally {
    size_t count;
    const query_text *exception; /* the first query that fails the test */
    bool most;
} tally;

static tally count_queries(const query_file *file, bool (*test)(span line))
{
    const query_text *queries = file->queries.data;
    tally found = {0};
    for (size_t i = 0; i < file->count; i++) {
        if (test(queries[i].text))
            found.count++;
        else if (!found.exception)
            found.exception = &queries[i];
    }
    found.most = 2 * found.count > file->count;
    return found;
}

static void take_ids(query_file *file, char separator)
{
    query_text *queries = file->queries.data;
    for (size_t i = 0; i < file->count; i++)
        if (id_size(queries[i].text, separator) > 0)
            queries[i].id = span_trim(span_cut(&queries[i].text, separator));
}

static void take_first_fields(query_file *file)
{
    query_text *queries = file->queries.data;
    for (size_t i = 0; i < file->count; i++) {
        span *text = &queries[i].text;
        bool by_colon = has_colon_id(*text) && !has_tab_id(*text);
        queries[i].id = by_colon ? span_trim(span_cut(text, ':')) : span_next_field(text);
    }
}

static inv_status take_evident_ids(const query_log_spec *spec, query_file *file, inv_error *error)
{
    tally numbers = count_queries(file, is_numbers_after_colon);
    if (spec->terms == QUERY_TERMS_IDS || (spec->terms == QUERY_TERMS_AUTO && numbers.most)) {
        take_ids(file, ':');
        return INV_OK;
    }
    tally tabs = count_queries(file, has_tab_id);
    bool by_tab = count_queries(file, has_numbered_tab_id).most ||
                  (tabs.most && count_queries(file, has_blanks_after_tab).count > 0);
    tally ids = by_tab ? tabs : count_queries(file, has_colon_id);
    if (!ids.most && spec->terms == QUERY_TERMS_AUTO &&
        count_queries(file, starts_with_number).most && file->count > 2)
        return INV_FAIL(error,
                        "%s: most lines start with a number; if it is a query id, put a tab or a "
                        "colon after it, and if not, set \"terms\" to \"words\"",
                        spec->path);
    if (!ids.most)
        return INV_OK;
    /* Tabs divide a log of numbers into terms, even where those are words. */
    if (by_tab && !count_queries(file, is_numbers).exception &&
        count_queries(file, has_blanks_after_tab).count == 0)
        return INV_OK;
    if (ids.exception)
        return QUERY_FAIL(spec, ids.exception, error,
                          "the line has no query id and %s, unlike most of the log",
                          by_tab ? "tab" : "colon");
    take_ids(file, by_tab ? '\t' : ':');
    return INV_OK;
}

static inv_status choose_terms(const query_log_spec *spec, query_file *file, inv_error *error)
{
    tally numbers = count_queries(file, is_numbers);
    file->term_ids = spec->terms == QUERY_TERMS_AUTO ? count_queries(file, is_like_numbers).most
                                                     : spec->terms == QUERY_TERMS_IDS;
    if (!file->term_ids || !numbers.exception)
        return INV_OK;
    span rest = numbers.exception->text;
    span field = span_next_field(&rest);
    while (is_numbers(field))
        field = span_next_field(&rest);
    return QUERY_FAIL(
        spec, numbers.exception, error,
        "\"%.*s\" is not a term id; if the log holds words, set \"terms\" to \"words\"",
        SPAN_SHOWN(field));
}

inv_status query_file_load(const query_log_spec *spec, query_file *file, inv_error *error)
{
    *file = (query_file){0};
    stream in;
    loader self = {.file = file, .lines = {.in = &in, .limit = QUERY_MAX_LINE_BYTES}};
    inv_status status = read_queries(spec, &self, error);
    text_lines_free(&self.lines);
    stream_close(&in);
    INV_TRY(status);
    if (!self.bare && spec->query_ids)
        take_first_fields(file);
    else if (!self.bare)
        INV_TRY(take_evident_ids(spec, file, error));
    return choose_terms(spec, file, error);
}

void query_file_free(query_file *file)
{
    inv_buffer_free(&file->text);
    inv_buffer_free(&file->queries);
}
