/* Logs with a query on each line. Their form is worked out from all lines together, since one
 * cannot tell: "10:30 train" may be query 10, and "2006 1040" may be words. A log that is mostly of
 * one form and partly of another is refused. */
#include "harness/collections/query_forms.h"

#include "harness/support/number.h"

#include <inttypes.h>
#include <stdlib.h>

#define QUERY_FAIL(spec, query, error, ...)                                                        \
    (inv_error_set(error, __VA_ARGS__),                                                            \
     inv_error_prefix(error, "%s:%" PRIu64, (spec)->path, (query)->line),                          \
     (inv_status)INV_ERROR_INPUT)

inv_status query_lines_read(query_reader *self, inv_error *error)
{
    for (span line;;) {
        INV_TRY(text_next_line(&self->lines, &line, error));
        if (!line.at)
            return INV_OK;
        bool comment =
            self->file->count == 0 && !self->spec->whole_lines && span_starts(line, "# ");
        if (comment && !self->reading)
            query_reader_explain(self, false, "the first lines, which start with #, are comments");
        if (span_trim(line).size > 0 && !comment)
            INV_TRY(query_reader_add(self, span_of(""), line, error));
    }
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

static bool has_priority(span text)
{
    size_t size = id_size(text, ':');
    return size > 0 && size <= 4 && is_numbers((span){text.at, size - 1});
}

/* The Million Query track of 2009 has "id:priority:words". */
static inv_status take_priorities(query_reader *self, inv_error *error)
{
    tally found = count_queries(self->file, has_priority);
    if (!found.most)
        return INV_OK;
    if (found.exception)
        return QUERY_FAIL(self->spec, found.exception, error,
                          "the line is not id:priority:words, unlike most of the log");
    query_text *queries = self->file->queries.data;
    for (size_t i = 0; i < self->file->count; i++)
        span_cut(&queries[i].text, ':');
    query_reader_explain(self, true,
                         "the lines are id:priority:words, and the priority is left out");
    return INV_OK;
}

static bool has_one_tab(span line)
{
    span rest = span_trim(span_from(line, id_size(line, '\t')));
    return has_tab_id(line) && !has_colon_id(line) && !memchr(rest.at, '\t', rest.size);
}

static inv_status take_evident_ids(query_reader *self, inv_error *error)
{
    const query_log_spec *spec = self->spec;
    query_file *file = self->file;
    tally numbers = count_queries(file, is_numbers_after_colon);
    if (spec->terms == QUERY_TERMS_IDS || (spec->terms == QUERY_TERMS_AUTO && numbers.most)) {
        bool by_tab = !count_queries(file, has_one_tab).exception &&
                      count_queries(file, has_blanks_after_tab).count > 0;
        take_ids(file, by_tab ? '\t' : ':');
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

static bool is_like_url(span text)
{
    text = span_trim(text);
    return span_find(text, "%20") < text.size && !memchr(text.at, ' ', text.size);
}

/* TREC's Complex Answer Retrieval writes its headings as in a URL. */
static void decode_percents(query_file *file)
{
    query_text *queries = file->queries.data;
    for (size_t i = 0; i < file->count; i++) {
        span text = queries[i].text;
        char *out = (char *)text.at;
        for (size_t at = 0; at < text.size; at++) {
            char digits[3] = "";
            if (text.at[at] == '%' && at + 2 < text.size)
                memcpy(digits, text.at + at + 1, 2);
            bool coded = strspn(digits, "0123456789abcdefABCDEF") == 2;
            *out++ = (char)(coded ? strtol(digits, NULL, 16) : text.at[at]);
            at += coded ? 2 : 0;
        }
        queries[i].text.size = (size_t)(out - text.at);
    }
}

/* A prefix that every line has, such as "enwiki:", would merge the queries of a ranked run. */
static bool drop_shared_id(query_file *file)
{
    query_text *queries = file->queries.data;
    for (size_t i = 1; i < file->count; i++)
        if (span_compare(queries[i].id, queries[0].id) != 0)
            return false;
    for (size_t i = 0; file->count > 1 && i < file->count; i++)
        queries[i].id.size = 0;
    return file->count > 1;
}

/* A running query id before term ids cannot be told from a term, except by this. */
static bool counts_up(const query_file *file)
{
    enum { LEAST_IN_STEPS = 3, LEAST_WITH_GAPS = 10 };
    const query_text *queries = file->queries.data;
    bool in_steps = true;
    for (uint64_t i = 0, last = 0, first; i < file->count; i++, last = first) {
        span rest = queries[i].text;
        span field = span_next_field(&rest);
        if (queries[i].id.size > 0 || !number_parse(field.at, field.size, &first) ||
            span_trim(rest).size == 0 || (i > 0 && first <= last))
            return false;
        in_steps &= i == 0 || first == last + 1;
    }
    return file->count >= (in_steps ? LEAST_IN_STEPS : LEAST_WITH_GAPS);
}

inv_status query_lines_finish(query_reader *self, inv_error *error)
{
    const query_log_spec *spec = self->spec;
    bool open = !self->bare && !spec->whole_lines;
    bool by_colon = count_queries(self->file, has_colon_id).most;
    if (!self->bare && spec->query_ids)
        take_first_fields(self->file);
    else if (open)
        INV_TRY(take_evident_ids(self, error));
    const query_text *first = self->file->queries.data;
    if (open && by_colon && first->id.size > 0)
        INV_TRY(take_priorities(self, error));
    if (open && first->id.size > 0 && !spec->query_ids && !self->file->note)
        query_reader_explain(self, false,
                             drop_shared_id(self->file)
                                 ? "the prefix that all lines share is left out"
                                 : "each line starts with its query's id");
    if (open && count_queries(self->file, is_like_url).most) {
        decode_percents(self->file);
        query_reader_explain(self, false, "codes such as %%20 are read as in a URL");
    }
    INV_TRY(choose_terms(spec, self->file, error));
    if (open && counts_up(self->file))
        query_reader_explain(
            self, true,
            "the first column counts up, but is taken as a term; if it is the query's "
            "id, give --query-ids (\"query_ids\" in a config)");
    return INV_OK;
}
