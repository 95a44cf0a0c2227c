/* Builds a table's cells, and answers the writers' questions about its shape. */
#include "harness/support/output/table.h"

#include "harness/support/memory.h"
#include "harness/support/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static char *copy_text(const char *text)
{
    return text ? wording_printable(text) : NULL;
}

table *table_create(const char *name, const char *number, const char *title, ...)
{
    table *sheet = allocate(1, sizeof *sheet);
    va_list arguments;
    va_start(arguments, title);
    *sheet = (table){.name = copy_text(name),
                     .number = copy_text(number),
                     .title = wording_format(title, arguments),
                     .section_title = "section"};
    va_end(arguments);
    return sheet;
}

static void free_row(table_row *row, size_t columns)
{
    for (size_t column = 0; column < columns; column++) {
        for (size_t part = 0; part < TABLE_PARTS; part++)
            free(row->cells[column].parts[part]);
        free(row->cells[column].brief_change);
        free(row->cells[column].numbers);
    }
    free(row->cells);
    free(row->section);
}

void table_destroy(table *first)
{
    while (first) {
        table *sheet = first;
        first = sheet->next;
        for (size_t i = 0; i < sheet->row_count; i++)
            free_row(&sheet->rows[i], sheet->column_count);
        for (size_t i = 0; i < sheet->column_count; i++) {
            free(sheet->columns[i].group);
            free(sheet->columns[i].title);
        }
        for (size_t i = 0; i < sheet->note_count; i++) {
            free(sheet->notes[i]);
            free(sheet->briefs[i]);
        }
        for (size_t i = 0; i < sheet->full_count; i++)
            free(sheet->in_full[i]);
        free(sheet->rows);
        free(sheet->columns);
        free((void *)sheet->notes);
        free((void *)sheet->briefs);
        free((void *)sheet->in_full);
        free(sheet->name);
        free(sheet->number);
        free(sheet->title);
        free(sheet);
    }
}

void table_append(table **first, table *added)
{
    while (*first)
        first = &(*first)->next;
    *first = added;
}

void table_add_column(table *sheet, const char *group, table_align align, const char *title, ...)
{
    sheet->columns = reallocate(sheet->columns, sheet->column_count + 1, sizeof *sheet->columns);
    va_list arguments;
    va_start(arguments, title);
    sheet->columns[sheet->column_count++] =
        (table_column){copy_text(group), wording_format(title, arguments), align};
    va_end(arguments);
}

table_cell *table_add_row(table *sheet, const char *section, bool minor)
{
    table_cell *cells = allocate(sheet->column_count, sizeof *cells);
    /* Doubling, since a list may have a million partitions. */
    if ((sheet->row_count & (sheet->row_count - 1)) == 0)
        sheet->rows = reallocate(sheet->rows, 2 * sheet->row_count + 1, sizeof *sheet->rows);
    sheet->rows[sheet->row_count++] =
        (table_row){.section = copy_text(section), .minor = minor, .cells = cells};
    return cells;
}

/* Takes the note over. */
static void insert_note(table *sheet, char *note, const char *brief)
{
    size_t place = sheet->note_count;
    for (size_t i = 0; i < sheet->note_count; i++) {
        if (strcmp(sheet->notes[i], note) == 0) {
            free(note);
            return;
        }
        if (strncmp(sheet->notes[i], note, strcspn(note, " ") + 1) == 0)
            place = i + 1;
    }
    sheet->notes = reallocate((void *)sheet->notes, sheet->note_count + 1, sizeof(char *));
    sheet->briefs = reallocate((void *)sheet->briefs, sheet->note_count + 1, sizeof(char *));
    for (size_t i = sheet->note_count++; i > place; i--) {
        sheet->notes[i] = sheet->notes[i - 1];
        sheet->briefs[i] = sheet->briefs[i - 1];
    }
    sheet->notes[place] = note;
    sheet->briefs[place] = copy_text(brief);
}

void table_add_note(table *sheet, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *note = wording_format(format, arguments);
    va_end(arguments);
    insert_note(sheet, note, note);
}

void table_add_long_note(table *sheet, const char *brief, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    insert_note(sheet, wording_format(format, arguments), brief);
    va_end(arguments);
}

void table_set(table_cell *cell, table_part part, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = wording_format(format, arguments);
    va_end(arguments);
    free(cell->parts[part]);
    cell->parts[part] = text;
}

void table_set_change(table_cell *cell, char *change, char *brief)
{
    free(cell->parts[TABLE_CHANGE]);
    free(cell->brief_change);
    cell->parts[TABLE_CHANGE] = change;
    cell->brief_change = brief;
}

void table_set_number(table_cell *cell, const char *name, double value)
{
    if (!isfinite(value))
        return;
    cell->numbers = reallocate(cell->numbers, cell->number_count + 1, sizeof *cell->numbers);
    cell->numbers[cell->number_count++] = (table_number){name, value};
}

double table_get_number(const table_cell *cell, const char *name)
{
    for (size_t i = 0; i < cell->number_count; i++)
        if (strcmp(cell->numbers[i].name, name) == 0)
            return cell->numbers[i].value;
    return NAN;
}

void table_set_count(table_cell *cell, double count)
{
    char *digits = wording_count(count);
    table_set(cell, TABLE_VALUE, "%s", digits);
    table_set_number(cell, "", count);
    free(digits);
}

size_t table_group_span(const table *sheet, size_t column)
{
    size_t end = column + 1;
    while (end < sheet->column_count &&
           wording_is(sheet->columns[end].group, sheet->columns[column].group))
        end++;
    return end - column;
}

const char *table_unit(const char *title)
{
    const char *end = title + strlen(title);
    const char *unit = strrchr(title, '[');
    return unit && unit > title && unit[-1] == ' ' && end[-1] == ']' ? unit : end;
}

char *table_bare_title(const char *title)
{
    const char *unit = table_unit(title);
    return format_text("%.*s", (int)(unit - title) - (*unit != '\0'), title);
}

bool table_has_best(const table *sheet)
{
    for (size_t row = 0; row < sheet->row_count; row++)
        for (size_t column = 0; column < sheet->column_count; column++)
            if (sheet->rows[row].cells[column].best)
                return true;
    return false;
}

bool table_has_groups(const table *sheet)
{
    for (size_t i = 0; i < sheet->column_count; i++)
        if (sheet->columns[i].group)
            return true;
    return false;
}

bool table_has_sections(const table *sheet)
{
    for (size_t i = 0; i < sheet->row_count; i++)
        if (sheet->rows[i].section)
            return true;
    return false;
}

bool table_starts_section(const table *sheet, size_t row)
{
    const char *section = sheet->rows[row].section;
    return section && (row == 0 || !wording_is(section, sheet->rows[row - 1].section));
}

size_t table_part_width(const table *sheet, size_t column, table_part part)
{
    size_t widest = 0;
    for (size_t i = 0; i < sheet->row_count; i++) {
        const char *text = sheet->rows[i].cells[column].parts[part];
        size_t width = text ? wording_width(text) : 0;
        widest = width > widest ? width : widest;
    }
    return widest;
}

bool table_shows_part(const table *sheet, size_t column, table_part part)
{
    for (size_t i = 0; i < sheet->row_count && part != TABLE_VALUE; i++)
        if (sheet->rows[i].cells[column].parts[part] ||
            (part == TABLE_CHANGE && sheet->rows[i].cells[column].basis.is_set))
            return true;
    return part == TABLE_VALUE;
}

size_t table_part_count(const table *sheet, size_t column)
{
    size_t count = 0;
    for (table_part part = 0; part < TABLE_PARTS; part++)
        count += table_shows_part(sheet, column, part);
    return count;
}

size_t table_parts_in(const table *sheet, size_t first, size_t count)
{
    size_t parts = 0;
    for (size_t i = first; i < first + count; i++)
        parts += table_part_count(sheet, i);
    return parts;
}
