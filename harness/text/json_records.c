/* Finds where each object ends by counting brackets, and hands that much to cJSON. */
#include "harness/text/json_records.h"

#include "harness/support/input/encoding.h"
#include "harness/support/json.h"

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
    do {
        if (scan->size == stream_buffered(in))
            INV_TRY(stream_fill(in, scan->size + 1, error));
        const char *fault = scan->size == stream_buffered(in)
                                ? "the file ends inside this object"
                                : scan_byte(scan, in->at[scan->size++]);
        if (fault)
            return TEXT_FAIL(lines, error, "broken JSON: %s", fault);
        if (scan->size > lines->limit || scan->values > JSON_RECORD_MAX_VALUES)
            return TEXT_FAIL(lines, error, "the object passes the limit of %zu bytes or %d values",
                             lines->limit, JSON_RECORD_MAX_VALUES);
    } while (scan->depth > 0);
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

static inv_status parse_object(text_lines *lines, const scanner *scan, cJSON **object,
                               inv_error *error)
{
    span text = {lines->in->at, scan->size};
    bool guessed = false;
    INV_TRY(encoding_repair(&text.at, &text.size, &lines->scratch, &guessed, error));
    if (guessed && lines->guesses++ == 0)
        lines->first_guess = lines->number;
    if (scan->has_code) {
        if (text.at != lines->scratch.data) {
            lines->scratch.size = 0;
            INV_TRY(inv_buffer_append(&lines->scratch, text.at, text.size, error));
        }
        text.at = lines->scratch.data;
        blank_bad_escapes(lines->scratch.data, text.size);
    }
    const char *end = text.at;
    *object = cJSON_ParseWithLengthOpts(text.at, text.size, &end, false);
    if (*object)
        return INV_OK;
    for (const char *at = text.at; at < end; at++)
        lines->number += *at == '\n';
    span rest = span_from(text, (size_t)(end - text.at));
    span near = span_cut(&rest, '\n');
    return TEXT_FAIL(lines, error, "broken JSON at: %.*s", SPAN_SHOWN(near));
}

static inv_status read_object(text_lines *lines, json_record_visitor visit, void *context,
                              inv_error *error)
{
    scanner scan = {0};
    cJSON *object;
    INV_TRY(scan_object(lines, &scan, error));
    INV_TRY(parse_object(lines, &scan, &object, error));
    inv_status status = visit(context, object, error);
    cJSON_Delete(object);
    if (status == INV_ERROR_INPUT)
        text_locate(lines, error);
    lines->in->at += scan.size;
    lines->number += scan.line_ends;
    return status;
}

inv_status json_records_read(text_lines *lines, json_record_visitor visit, void *context,
                             inv_error *error)
{
    stream *in = lines->in;
    bool in_array = false;
    for (lines->number = 1;;) {
        INV_TRY(stream_skip_blanks(in, &lines->number, error));
        INV_TRY(stream_fill(in, 3, error));
        if (in->at == in->end)
            return in_array ? TEXT_FAIL(lines, error, "broken JSON: the file ends inside an array")
                            : INV_OK;
        if (*in->at == '{') {
            INV_TRY(read_object(lines, visit, context, error));
        } else if (*in->at == (in_array ? ']' : '[') || *in->at == ',') {
            in_array ^= *in->at++ != ',';
        } else if (stream_has(in, 0, "\xEF\xBB\xBF")) {
            in->at += 3;
        } else {
            return TEXT_FAIL(lines, error, "broken JSON: an object must start here, with {");
        }
    }
}
