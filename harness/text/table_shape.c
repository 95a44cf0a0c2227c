/* Reads the sample once for each separator, and keeps the reading that is most like a table. */
#include "harness/text/table_shape.h"

#include "base/bits.h"
#include "base/hash.h"
#include "harness/support/number.h"
#include "harness/support/wording.h"

#include <ctype.h>
#include <stdlib.h>

enum { MOST_TITLE_ROWS = 10, MOST_ROWS = 200, MAX_NAME_BYTES = 40 };

/* " queryid " for "Query ID". Empty if the name is too long to be a known one. */
static void normalise(span name, char key[MAX_NAME_BYTES + 3])
{
    size_t size = 0;
    key[size++] = ' ';
    for (size_t i = 0; i < name.size && size <= MAX_NAME_BYTES; i++)
        if (!name.at[i] || !strchr(" _-\"'#", name.at[i]))
            key[size++] = (char)(name.at[i] ? tolower((unsigned char)name.at[i]) : '?');
    key[size] = ' ';
    key[size > MAX_NAME_BYTES ? 0 : size + 1] = '\0';
}

static bool is_same_name(span one, span other)
{
    char keys[2][MAX_NAME_BYTES + 3];
    normalise(one, keys[0]);
    normalise(other, keys[1]);
    return *keys[0] && strcmp(keys[0], keys[1]) == 0;
}

static column_role role_of(span name, size_t column)
{
    static const char *const names[] = {
        [COLUMN_ID] =
            " id docid docno documentid pid passageid name qid queryid topic topicid num ",
        [COLUMN_URL] = " url ",
        [COLUMN_TEXT] = " text title body content contents passage document doc abstract query "
                        "querytext question terms ",
        [COLUMN_MAYBE_ID] = " uid corduid key index number no unnamed:0 ",
        [COLUMN_MAYBE_TEXT] = " description desc narrative summary fulltext article headline "
                              "segment paragraph sentence review comment message tweet keywords "
                              "queries searchterm searchquery "};
    char key[MAX_NAME_BYTES + 3];
    normalise(name, key);
    for (column_role role = COLUMN_ID; *key && role < INV_COUNT(names); role++)
        if (strstr(names[role], key))
            return role;
    span ending = span_from(name, name.size - INV_MIN(name.size, 3));
    bool like_id = span_is(ending, "_id") || span_is(ending, " id") || span_is(ending, "-id");
    return column == 0 && (name.size == 0 || like_id) ? COLUMN_MAYBE_ID : COLUMN_OTHER;
}

static bool is_number(span field)
{
    return number_parse(field.at, field.size, &(uint64_t){0});
}

static bool is_known_header(const table_rows *row, const char *const *wanted)
{
    unsigned roles = 0;
    bool asked = false;
    bool like_names = true;
    for (size_t i = 0; i < row->filled; i++) {
        span field = table_field(row, i);
        column_role role = role_of(field, i);
        roles |= 1U << role;
        like_names &= role != COLUMN_OTHER || (field.size <= MAX_NAME_BYTES && !is_number(field) &&
                                               (i > 0 || !span_has_digit(field)));
        for (const char *const *name = wanted; name && *name; name++)
            asked |= !is_number(field) && is_same_name(field, span_of(*name));
    }
    bool text = roles & (1U << COLUMN_TEXT | 1U << COLUMN_MAYBE_TEXT);
    bool id = roles & 1U << COLUMN_ID;
    return (asked && like_names) || (text && (id || like_names));
}

static uint64_t hash_row(const table_rows *row)
{
    span all = table_fields(row, 0, row->filled - 1);
    return XXH3_64bits_withSeed(all.at, all.size, row->filled);
}

static void take_header(table_shape *shape, const table_rows *row)
{
    shape->has_header = true;
    shape->columns = row->count;
    shape->header_hash = hash_row(row);
    shape->row_names = row->quoted;
    for (size_t i = 0; i < row->count; i++) {
        span name = table_field(row, i);
        size_t size = INV_MIN(name.size, sizeof shape->column[i].name - 1);
        while (size > 0 && size < name.size && (name.at[size] & 0xC0) == 0x80)
            size--;
        memcpy(shape->column[i].name, name.at, size);
        shape->column[i].name[size] = '\0';
        shape->column[i].role = role_of(name, i);
    }
}

static void note_field(column_facts *facts, span field)
{
    size_t letters = 0;
    size_t digits = 0;
    for (size_t i = 0; i < field.size; i++) {
        letters += isalpha((unsigned char)field.at[i]) || field.at[i] & 0x80;
        digits += isdigit((unsigned char)field.at[i]) != 0;
    }
    bool phrase = memchr(field.at, ' ', field.size);
    facts->bytes += field.size;
    facts->phrases += phrase;
    facts->codes += !phrase && digits > 0;
    facts->wordy += letters > digits && !span_starts(field, "http://") &&
                    !span_starts(field, "https://") && !strchr("[{", field.at[0]);
}

typedef struct sample {
    stream in;
    text_lines lines;
    table_rows rows;
    bool whole; /* nothing follows it in the file */
} sample;

static void sample_open(sample *self, const stream *in, char separator)
{
    size_t size = INV_MIN(stream_buffered(in), TABLE_SAMPLE_BYTES);
    stream_open_memory(&self->in, in->name, in->at, size);
    self->lines = (text_lines){.in = &self->in, .limit = TABLE_SAMPLE_BYTES};
    self->rows = (table_rows){.lines = &self->lines, .separator = separator};
    self->whole = stream_buffered(in) < TABLE_SAMPLE_BYTES;
}

static inv_status sample_close(sample *self, inv_status status)
{
    table_rows_free(&self->rows);
    text_lines_free(&self->lines);
    stream_close(&self->in);
    return status;
}

/* A title has fewer fields than the table, and Excel's "sep=;" counts as one. */
static inv_status find_known_header(sample *from, const char *const *names, table_shape *shape,
                                    inv_error *error)
{
    const table_rows *row = &from->rows;
    for (size_t above = 0, widest = 0; above <= MOST_TITLE_ROWS; above++) {
        INV_TRY(table_next_row(&from->rows, error));
        if (row->count == 0)
            break;
        size_t named = 0;
        for (size_t i = 0; i < row->filled; i++)
            named += role_of(table_field(row, i), i) != COLUMN_OTHER;
        if ((above == 0 || (row->filled > 1 && (row->filled > widest || named > 1))) &&
            is_known_header(row, names)) {
            take_header(shape, row);
            shape->known_header = true;
            shape->title_rows = above;
            if (row->filled > 1)
                break;
        }
        widest = INV_MAX(widest, row->filled);
    }
    return INV_OK;
}

static inv_status note_rows(sample *from, size_t skipped, table_shape *shape, inv_error *error)
{
    const table_rows *row = &from->rows;
    unsigned widths[TABLE_MAX_COLUMNS + 1] = {0};
    uint64_t firsts[TABLE_MAX_COLUMNS] = {0};
    uint64_t ids[MOST_ROWS];
    for (size_t number = 0; shape->rows < MOST_ROWS; number++) {
        INV_TRY(table_next_row(&from->rows, error));
        /* The sample may end within a row, or within its quotes. */
        bool cut = !from->whole &&
                   (stream_buffered(&from->in) == 0 || (row->unclosed && row->separator != '\t'));
        if (row->count == 0 || (cut && shape->rows > 0))
            break;
        if (number < skipped || table_is_header(shape, row))
            continue;
        for (size_t i = 0; i < row->count; i++) {
            span field = table_field(row, i);
            uint64_t hash = XXH3_64bits(field.at, field.size);
            note_field(&shape->column[i], field);
            firsts[i] = shape->rows ? firsts[i] : hash;
            shape->column[i].constant =
                (shape->rows == 1 || shape->column[i].constant) && hash == firsts[i];
        }
        span id = table_field(row, 0);
        size_t same = 0;
        for (ids[shape->rows] = XXH3_64bits(id.at, id.size); ids[same] != ids[shape->rows];)
            same++;
        shape->column[0].distinct = same == shape->rows && (same == 0 || shape->column[0].distinct);
        shape->rows++;
        shape->keyed += row->count > 1 && id.size > 0;
        shape->tight += row->count > 1 && !row->padded;
        shape->divided += row->count > 1;
        widths[cut && shape->has_header ? shape->columns : row->count]++;
        if (cut)
            break;
    }
    for (size_t width = 1; !shape->has_header && width <= TABLE_MAX_COLUMNS; width++)
        if (widths[width] > widths[shape->columns])
            shape->columns = width;
    shape->row_names &= shape->columns < TABLE_MAX_COLUMNS && shape->rows > 0 &&
                        widths[shape->columns + 1] == shape->rows;
    for (size_t i = shape->columns += shape->row_names; shape->row_names && i-- > 0;) {
        memcpy(shape->column[i].name, i ? shape->column[i - 1].name : (char[64]){0}, 64);
        shape->column[i].role = i ? shape->column[i - 1].role : COLUMN_MAYBE_ID;
    }
    shape->regular = widths[shape->columns];
    return INV_OK;
}

static inv_status count_rows(const stream *in, table_shape *shape, inv_error *error)
{
    sample from;
    sample_open(&from, in, shape->separator);
    return sample_close(&from,
                        note_rows(&from, shape->title_rows + shape->has_header, shape, error));
}

/* Short names without a digit, above a column in which every other row has a number or a code. */
static bool is_unlike_data(const table_rows *first, const table_shape *all)
{
    bool differs = false;
    for (size_t i = 0; i < first->filled; i++) {
        span field = table_field(first, i);
        if (field.size > MAX_NAME_BYTES || is_number(field) || (i == 0 && span_has_digit(field)))
            return false;
        differs |= !span_has_digit(field) && all->column[i].codes == all->rows - 1 &&
                   all->rows > (role_of(field, i) == COLUMN_OTHER ? 2 : 1);
    }
    return differs && first->filled > 1 && first->count == all->columns;
}

static inv_status survey_with(const stream *in, const char *const *names, table_shape *shape,
                              inv_error *error)
{
    sample from;
    sample_open(&from, in, shape->separator);
    INV_TRY(sample_close(&from, find_known_header(&from, names, shape, error)));
    INV_TRY(count_rows(in, shape, error));
    if (shape->has_header)
        return INV_OK;
    sample_open(&from, in, shape->separator);
    inv_status status = table_next_row(&from.rows, error);
    if (status == INV_OK && is_unlike_data(&from.rows, shape)) {
        *shape = (table_shape){.separator = shape->separator};
        take_header(shape, &from.rows);
        status = count_rows(in, shape, error);
    }
    return sample_close(&from, status);
}

bool table_is_regular(const table_shape *shape)
{
    bool coded = shape->divided == shape->rows && 2 * shape->column[0].codes > shape->rows;
    unsigned fitting = shape->separator == '\t' || coded ? shape->divided : shape->regular;
    return shape->columns > 1 && (shape->rows == 0 || 2 * fitting > shape->rows);
}

/* Text has commas of its own, but seldom a tab on every line, and an id has no blank. */
static unsigned merit_of(const table_shape *shape)
{
    if (shape->known_header && shape->columns > 1)
        return 400 + table_is_regular(shape);
    if (!table_is_regular(shape))
        return shape->known_header && shape->separator == ',';
    unsigned merit = 2 * shape->column[0].phrases < shape->rows ? 200 : 100;
    return merit + (shape->separator == '\t' ? 99 : 98 * shape->regular / (shape->rows + 1));
}

inv_status table_survey(stream *in, const char *separators, const char *const *names,
                        table_shape *shape, inv_error *error)
{
    INV_TRY(stream_fill(in, TABLE_SAMPLE_BYTES, error));
    table_shape *tried = allocate(1, sizeof *tried);
    inv_status status = INV_OK;
    for (const char *at = separators; *at && status == INV_OK; at++) {
        *tried = (table_shape){.separator = *at};
        status = survey_with(in, names, tried, error);
        if (at == separators || merit_of(tried) > merit_of(shape))
            *shape = *tried;
    }
    free(tried);
    return status;
}

const char *table_kind(const table_shape *shape)
{
    return shape->separator == '\t' ? "TSV" : "CSV";
}

bool table_is_header(const table_shape *shape, const table_rows *row)
{
    return shape->has_header && shape->columns > 1 && row->text.size < TABLE_SAMPLE_BYTES &&
           hash_row(row) == shape->header_hash;
}

size_t table_column_with_role(const table_shape *shape, column_role role)
{
    for (size_t i = 0; i < shape->columns; i++)
        if (shape->column[i].role == role)
            return i;
    return TABLE_NO_COLUMN;
}

size_t table_column_named(const table_shape *shape, span name)
{
    for (size_t i = 0; shape->has_header && i < shape->columns; i++)
        if (is_same_name(span_of(shape->column[i].name), name))
            return i;
    return TABLE_NO_COLUMN;
}

inv_status table_choose_column(const table_shape *shape, span choice, size_t *column,
                               inv_error *error)
{
    uint64_t number = 0;
    *column = table_column_named(shape, choice);
    if (*column == TABLE_NO_COLUMN && number_parse(choice.at, choice.size, &number) &&
        number - 1 < shape->columns)
        *column = number - 1;
    if (*column != TABLE_NO_COLUMN)
        return INV_OK;
    char *names = NULL;
    for (size_t i = 0; i < shape->columns; i++)
        table_append_column(&names, shape, i);
    inv_error_set(error, "there is no column \"%.*s\"; the columns are %s", SPAN_SHOWN(choice),
                  names ? names : "none");
    free(names);
    return INV_ERROR_INPUT;
}

void table_append_column(char **list, const table_shape *shape, size_t column)
{
    if (*shape->column[column].name)
        wording_append(list, ", ", "\"%s\"", shape->column[column].name);
    else
        wording_append(list, ", ", "%zu", column + 1);
}
