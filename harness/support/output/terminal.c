/* Writes a table as aligned plain text. */
#include "harness/support/memory.h"
#include "harness/support/output/table.h"
#include "harness/support/wording.h"

#include <stdlib.h>
#include <string.h>

enum { GUTTER = 3, COMPACT_GUTTER = 2, PROSE_WIDTH = 44, NOTE_WIDTH = 98 };

typedef struct column_widths {
    size_t parts[TABLE_PARTS];
    size_t whole;
} column_widths;

/* Blanks are held back until text follows them, so that no line ends in one. */
typedef struct line {
    FILE *out;
    size_t blanks;
} line;

static void put(line *at, const char *text, size_t width, bool right)
{
    text = text ? text : "";
    size_t used = wording_width(text);
    size_t spare = width > used ? width - used : 0;
    at->blanks += right ? spare : 0;
    if (*text) {
        fprintf(at->out, "%*s%s", (int)at->blanks, "", text);
        at->blanks = 0;
    }
    at->blanks += right ? 0 : spare;
}

static size_t gutter_of(bool compact)
{
    return compact ? COMPACT_GUTTER : GUTTER;
}

/* A new string. */
static char *title_of(const table_column *column, bool compact)
{
    return compact ? table_bare_title(column->title) : format_text("%s", column->title);
}

static size_t span_width(const column_widths *widths, size_t count, bool compact)
{
    size_t width = 0;
    for (size_t i = 0; i < count; i++)
        width += widths[i].whole + (i ? gutter_of(compact) : 0);
    return width;
}

static void widen(column_widths *widths, size_t have, const char *text)
{
    size_t needed = text ? wording_width(text) : 0;
    size_t extra = needed > have ? needed - have : 0;
    widths->parts[TABLE_VALUE] += extra;
    widths->whole += extra;
}

static column_widths *measure(const table *sheet, bool compact)
{
    column_widths *widths = allocate(sheet->column_count, sizeof *widths);
    for (size_t i = 0; i < sheet->column_count; i++) {
        for (table_part part = 0; part < TABLE_PARTS; part++) {
            size_t width = table_part_width(sheet, i, part);
            bool wraps = sheet->columns[i].align == TABLE_PROSE && part == TABLE_VALUE;
            widths[i].parts[part] = wraps && width > PROSE_WIDTH ? PROSE_WIDTH : width;
            widths[i].whole += widths[i].parts[part] + (part != TABLE_VALUE && width > 0);
        }
        char *title = title_of(&sheet->columns[i], compact);
        widen(&widths[i], widths[i].whole, title);
        widen(&widths[i], widths[i].whole, table_unit(sheet->columns[i].title));
        free(title);
    }
    for (size_t i = 0; i < sheet->column_count; i += table_group_span(sheet, i))
        widen(&widths[i], span_width(widths + i, table_group_span(sheet, i), compact),
              sheet->columns[i].group);
    return widths;
}

/* Cuts the next line off `*text`. */
static char *take_line(const char **text, size_t width)
{
    size_t length = wording_line(*text, width);
    char *taken = format_text("%.*s", (int)length, *text);
    *text += length + ((*text)[length] == ' ');
    return taken;
}

static void write_rule(size_t width, FILE *out)
{
    while (width--)
        fputc('-', out);
    fputc('\n', out);
}

static void write_titles(const table *sheet, const column_widths *widths, bool compact, bool units,
                         FILE *out)
{
    line at = {out, 0};
    for (size_t i = 0; i < sheet->column_count; i++) {
        const table_column *column = &sheet->columns[i];
        char *title = title_of(column, compact);
        const char *text = units ? table_unit(column->title) : title;
        size_t value = widths[i].parts[TABLE_VALUE];
        size_t used = wording_width(text);
        size_t before = column->align == TABLE_NUMBERS && value > used ? value - used : 0;
        at.blanks += before;
        put(&at, text, widths[i].whole - before + gutter_of(compact), false);
        free(title);
    }
    fputc('\n', out);
}

static void write_head(const table *sheet, const column_widths *widths, bool compact, FILE *out)
{
    line at = {out, 0};
    if (table_has_groups(sheet)) {
        for (size_t i = 0; i < sheet->column_count; i += table_group_span(sheet, i)) {
            size_t width = span_width(widths + i, table_group_span(sheet, i), compact);
            const char *group = sheet->columns[i].group;
            size_t before = group ? (width - wording_width(group)) / 2 : 0;
            at.blanks += before;
            put(&at, group, width - before + gutter_of(compact), false);
        }
        fputc('\n', out);
    }
    write_titles(sheet, widths, compact, false, out);
    if (compact)
        write_titles(sheet, widths, compact, true, out);
}

static void write_row(const table *sheet, const table_row *row, const column_widths *widths,
                      bool compact, FILE *out)
{
    const char **rest = allocate(sheet->column_count, sizeof(char *));
    for (size_t i = 0; i < sheet->column_count; i++)
        rest[i] = row->cells[i].parts[TABLE_VALUE] ? row->cells[i].parts[TABLE_VALUE] : "";
    for (bool first = true, more = true; more; first = false) {
        line at = {out, 0};
        more = false;
        for (size_t i = 0; i < sheet->column_count; i++) {
            bool right = sheet->columns[i].align == TABLE_NUMBERS;
            char *value = take_line(&rest[i], widths[i].parts[TABLE_VALUE]);
            /* The star stands in the gutter, so that the digits still line up. */
            bool starred = first && i > 0 && row->cells[i].best;
            char *shown = format_text("%s%s", starred ? "*" : "", value);
            at.blanks -= starred;
            put(&at, shown, widths[i].parts[TABLE_VALUE] + starred, right);
            free(shown);
            free(value);
            more |= *rest[i] != '\0';
            for (table_part part = TABLE_SPREAD; part < TABLE_PARTS; part++) {
                at.blanks += widths[i].parts[part] > 0;
                put(&at, first ? row->cells[i].parts[part] : NULL, widths[i].parts[part], false);
            }
            at.blanks += gutter_of(compact);
        }
        fputc('\n', out);
    }
    free((void *)rest);
}

size_t table_compact_width(const table *sheet)
{
    column_widths *widths = measure(sheet, true);
    size_t width = span_width(widths, sheet->column_count, true);
    free(widths);
    return width;
}

static void write_body(const table *sheet, bool compact, FILE *out)
{
    column_widths *widths = measure(sheet, compact);
    size_t width = span_width(widths, sheet->column_count, compact);
    if (sheet->number)
        fprintf(out, "%s. ", sheet->number);
    fprintf(out, "%s\n", sheet->title);
    write_rule(width, out);
    write_head(sheet, widths, compact, out);
    for (size_t i = 0; i < sheet->row_count; i++) {
        if (i == 0 || (table_starts_section(sheet, i) && !compact))
            write_rule(width, out);
        if (table_starts_section(sheet, i))
            fprintf(out, "%s:\n", sheet->rows[i].section);
        write_row(sheet, &sheet->rows[i], widths, compact, out);
    }
    write_rule(width, out);
    free(widths);
}

void table_write_compact(const table *sheet, FILE *out)
{
    write_body(sheet, true, out);
}

void table_write_terminal(const table *sheet, FILE *out)
{
    write_body(sheet, false, out);
    fputs(table_has_best(sheet) ? TABLE_BEST_STAR "\n" : "", out);
    for (size_t i = 0; i < sheet->note_count; i++) {
        for (const char *rest = sheet->notes[i]; *rest;) {
            fputs(rest == sheet->notes[i] ? "" : "  ", out);
            char *taken = take_line(&rest, NOTE_WIDTH);
            fprintf(out, "%s\n", taken);
            free(taken);
        }
    }
    fputc('\n', out);
}
