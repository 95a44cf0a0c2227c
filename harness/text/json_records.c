/* Finds where each object ends by counting brackets, and hands that much to cJSON. */
#include "harness/text/json_records.h"

#include "base/bits.h"
#include "harness/support/input/encoding.h"
#include "harness/support/json.h"
#include "harness/support/wording.h"

enum { LOOKAHEAD = 64 };

bool json_records_detect(const stream *in)
{
    span start = span_trim((span){in->at, stream_buffered(in)});
    if (span_starts(start, "["))
        start = span_trim(span_from(start, 1));
    return span_starts(start, "{") && span_starts(span_trim(span_from(start, 1)), "\"");
}

typedef struct scanner {
    size_t size, depth, values;
    uint64_t line_ends;
    bool in_string, escaped;
    bool has_code; /* a \uXXXX escape */
    bool has_slip; /* NaN, which Python writes for a missing value, or a comma before a brace */
    bool fatal;    /* nothing can be read after this object */
    char last;     /* outside strings, and not a blank */
} scanner;

/* Returns what is wrong with the next byte, or NULL. */
static const char *scan_byte(scanner *scan, char byte)
{
    if (!byte)
        return "a NUL byte";
    if (scan->in_string) {
        scan->has_code |= scan->escaped && byte == 'u';
        scan->in_string = scan->escaped || byte != '"';
        scan->escaped = !scan->escaped && byte == '\\';
        return byte == '\n' ? "a string is not closed" : NULL;
    }
    scan->line_ends += byte == '\n';
    if (span_is_blank(byte))
        return NULL;
    if (byte == '{' && scan->depth > 0 && !strchr("[:,", scan->last))
        return "the object is not closed before the next one starts";
    scan->has_slip |= byte == 'N' || (byte == '}' && scan->last == ',');
    scan->last = byte;
    scan->in_string = byte == '"';
    scan->depth += byte == '{' || byte == '[';
    scan->depth -= byte == '}' || byte == ']';
    scan->values += byte == ',' || byte == '[' || byte == ':';
    return scan->depth > JSON_MAX_DEPTH ? "arrays and objects are nested more than 32 deep" : NULL;
}

static inv_status scan_object(text_lines *lines, scanner *scan, inv_error *error)
{
    stream *in = lines->in;
    scan->fatal = true;
    do {
        if (scan->size == stream_buffered(in))
            INV_TRY(stream_fill(in, scan->size + 1, error));
        const char *fault = scan->size == stream_buffered(in)
                                ? "the file ends inside this object"
                                : scan_byte(scan, in->at[scan->size++]);
        if (fault) {
            /* A file that was cut off has no line end after its last object. */
            scan->fatal = scan->size == stream_buffered(in) && in->ended && in->end[-1] != '\n';
            return TEXT_FAIL(lines, error, "broken JSON: %s", fault);
        }
        if (scan->size > lines->limit || scan->values > JSON_RECORD_MAX_VALUES)
            return TEXT_FAIL(lines, error, "the object passes the limit of %zu bytes or %d values",
                             lines->limit, JSON_RECORD_MAX_VALUES);
    } while (scan->depth > 0);
    scan->fatal = false;
    return INV_OK;
}

static bool is_surrogate(span text, const char *second_digits)
{
    return text.size >= 6 && span_starts(text, "\\ud") && strchr(second_digits, text.at[3]);
}

/* Crawled text holds \u0000 and halves of surrogate pairs, which cJSON cuts at or refuses. Neither
 * is part of a word, so they become blanks. */
static void blank_bad_escapes(char *text, size_t size)
{
    for (size_t at = 0; at < size; at++) {
        if (text[at] != '\\')
            continue;
        span rest = {text + at, size - at};
        if (is_surrogate(rest, "89abAB") && is_surrogate(span_from(rest, 6), "cdefCDEF"))
            at += 6;
        else if (span_starts(rest, "\\u0000") || is_surrogate(rest, "89abcdefABCDEF"))
            memset(text + at, ' ', 6);
        at++;
    }
}

/* Where the string that opens at `at` closes. */
static size_t string_end(span text, size_t at)
{
    for (at++; at < text.size && text.at[at] != '"'; at++)
        at += text.at[at] == '\\';
    return at;
}

/* NaN becomes an empty array, which is as long and holds no text either. */
static void mend_slips(char *text, size_t size)
{
    for (size_t at = 0; at + 2 <= size; at++) {
        if (text[at] == '"')
            at = string_end((span){text, size}, at);
        else if (text[at] == ',' && text[at + 1 + strspn(text + at + 1, " \t\r\n")] == '}')
            text[at] = ' ';
        else if (at + 3 <= size && memcmp(text + at, "NaN", 3) == 0)
            text[at] = '[', text[at + 1] = ' ', text[at + 2] = ']';
    }
}

/* A double holds 15 digits, and ids have 19. cJSON keeps the members in the order of the text. */
static void keep_digits(cJSON *object, span text)
{
    size_t left = 0;
    for (const cJSON *member = object->child; member; member = member->next)
        left += cJSON_IsNumber(member) != 0;
    cJSON *member = object->child;
    for (size_t at = 0, depth = 0; left > 0 && member && at < text.size; at++) {
        char byte = text.at[at];
        depth += byte == '{' || byte == '[';
        depth -= byte == '}' || byte == ']';
        if (byte == '"')
            at = string_end(text, at);
        if (byte != ':' || depth != 1)
            continue;
        if (cJSON_IsNumber(member)) {
            span rest = span_from(text, at + 1);
            span value = span_cut(&rest, ',');
            value = span_trim(span_cut(&value, '}'));
            member->valuestring = format_text("%.*s", (int)value.size, value.at);
            left--;
        }
        member = member->next;
    }
}

static inv_status parse_object(text_lines *lines, const scanner *scan, cJSON **object,
                               inv_error *error)
{
    span text = {lines->in->at, scan->size};
    bool guessed = false;
    INV_TRY(encoding_repair(&text.at, &text.size, &lines->scratch, &guessed, error));
    if (guessed && lines->guesses++ == 0)
        lines->first_guess = lines->number;
    if (scan->has_code || scan->has_slip) {
        if (text.at != lines->scratch.data) {
            lines->scratch.size = 0;
            INV_TRY(inv_buffer_append(&lines->scratch, text.at, text.size, error));
        }
        text.at = lines->scratch.data;
        blank_bad_escapes(lines->scratch.data, text.size);
        mend_slips(lines->scratch.data, text.size);
    }
    const char *end = text.at;
    *object = cJSON_ParseWithLengthOpts(text.at, text.size, &end, false);
    if (*object) {
        keep_digits(*object, text);
        return INV_OK;
    }
    text_lines place = *lines;
    for (const char *at = text.at; at < end; at++)
        place.number += *at == '\n';
    span rest = span_from(text, (size_t)(end - text.at));
    span near = span_cut(&rest, '\n');
    return TEXT_FAIL(&place, error, "broken JSON at: %.*s", SPAN_SHOWN(near));
}

typedef struct record_reader {
    text_lines *lines;
    json_record_visitor visit;
    json_fault_handler on_fault;
    void *context;
    bool in_array;
    size_t
        indent; /* of what is read next; SIZE_MAX if something else stands before it on its line */
} record_reader;

/* Drops this line, and those after it that belong to the same object: they are indented further,
 * or start with a key or a closing brace. Leaves `error` as it is unless the stream fails. */
static inv_status skip_broken(record_reader *self, inv_error *error)
{
    text_lines *lines = self->lines;
    stream *in = lines->in;
    for (bool inside = true; inside; lines->number++) {
        size_t size;
        INV_TRY(stream_find(in, "\n", lines->limit, &size, error));
        /* Where many objects share a line, there is no telling how many would be lost. */
        if (size > lines->limit || memmem(in->at, size, "}{\"", 3))
            return INV_ERROR_INPUT;
        in->at += INV_MIN(size + 1, stream_buffered(in));
        INV_TRY(stream_fill(in, self->indent + 1, error));
        size_t at = 0;
        while (at < INV_MIN(self->indent, stream_buffered(in)) && strchr(" \t", in->at[at]))
            at++;
        inside = at == self->indent && at < stream_buffered(in) && strchr(" \t\r\n\"}", in->at[at]);
    }
    self->indent = 0;
    return INV_OK;
}

static inv_status recover(record_reader *self, inv_error *error)
{
    if (!self->on_fault || (self->indent == SIZE_MAX && self->in_array))
        return INV_ERROR_INPUT;
    if (self->indent == SIZE_MAX)
        self->indent = 0;
    INV_TRY(skip_broken(self, error));
    return self->on_fault(self->context, error);
}

static inv_status read_object(record_reader *self, inv_error *error)
{
    text_lines *lines = self->lines;
    scanner scan = {0};
    inv_status status = scan_object(lines, &scan, error);
    if (status != INV_OK)
        return scan.fatal ? status : recover(self, error);
    cJSON *object = NULL;
    status = parse_object(lines, &scan, &object, error);
    if (status == INV_OK && (status = self->visit(self->context, object, error)) == INV_ERROR_INPUT)
        text_locate(lines, error);
    cJSON_Delete(object);
    lines->in->at += scan.size;
    lines->number += scan.line_ends;
    self->indent = SIZE_MAX;
    return status == INV_ERROR_INPUT && self->on_fault ? self->on_fault(self->context, error)
                                                       : status;
}

/* Of objects, unlike "[1, 2]" or "[INFO]". */
static bool opens_array(const stream *in)
{
    span start = {in->at, INV_MIN(stream_buffered(in), LOOKAHEAD)};
    span rest = span_trim(span_from(start, 1));
    return *in->at == '[' && (rest.size == 0 || *rest.at == '{' || *rest.at == ']');
}

static inv_status read_next(record_reader *self, inv_error *error)
{
    stream *in = self->lines->in;
    char byte = *in->at;
    if (byte == '{')
        return read_object(self, error);
    if (stream_has(in, 0, "\xEF\xBB\xBF")) {
        in->at += 3;
    } else if (span_is_blank(byte)) {
        in->at++;
        self->lines->number += byte == '\n';
        self->indent = byte == '\n' ? 0 : self->indent + (self->indent != SIZE_MAX);
    } else if (byte == ',' || (self->in_array ? byte == ']' : opens_array(in))) {
        self->in_array ^= *in->at++ != ',';
        self->indent = SIZE_MAX;
    } else {
        (void)TEXT_FAIL(self->lines, error, "broken JSON: an object must start here, with {");
        return recover(self, error);
    }
    return INV_OK;
}

inv_status json_records_read(text_lines *lines, json_record_visitor visit,
                             json_fault_handler on_fault, void *context, inv_error *error)
{
    record_reader self = {lines, visit, on_fault, context, false, 0};
    for (lines->number = 1;;) {
        INV_TRY(stream_fill(lines->in, LOOKAHEAD, error));
        if (stream_buffered(lines->in) == 0)
            break;
        INV_TRY(read_next(&self, error));
    }
    return self.in_array ? TEXT_FAIL(lines, error, "broken JSON: the file ends inside an array")
                         : INV_OK;
}

const cJSON *json_record_member(const cJSON *object, const char *const *keys)
{
    for (; *keys; keys++) {
        const cJSON *member = cJSON_GetObjectItem(object, *keys);
        if (member && member->valuestring)
            return member;
    }
    return NULL;
}

char *json_record_keys(const cJSON *object)
{
    enum { MOST = 20 };
    char *keys = NULL;
    size_t count = 0;
    for (const cJSON *member = object->child; member && count++ < MOST; member = member->next)
        wording_append(&keys, ", ", "\"%.60s\"", member->string);
    return keys ? keys : format_text("none");
}
