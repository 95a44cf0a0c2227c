/* Works on a finished table: marks its best cells, shortens it, or copies a part of it. */
#include "harness/support/memory.h"
#include "harness/support/output/table.h"
#include "harness/support/wording.h"

#include <math.h>
#include <stdlib.h>

static void mark_least(table *sheet, size_t column, size_t first, size_t end)
{
    double least = INFINITY;
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        const table_cell *cell = &sheet->rows[i].cells[column];
        count += cell->contends;
        least = cell->contends ? fmin(least, table_get_number(cell, "")) : least;
    }
    for (size_t i = first; i < end && count > 1; i++) {
        table_cell *cell = &sheet->rows[i].cells[column];
        cell->best = cell->contends && table_get_number(cell, "") == least;
        if (cell->contends)
            table_set_number(cell, "best", cell->best);
    }
}

void table_mark_best(table *sheet)
{
    for (size_t first = 0, end = 1; first < sheet->row_count; first = end++) {
        while (end < sheet->row_count && !table_starts_section(sheet, end))
            end++;
        for (size_t column = 0; column < sheet->column_count; column++)
            mark_least(sheet, column, first, end);
    }
}

static void abridge_cell(table_cell *cell)
{
    free(cell->parts[TABLE_SPREAD]);
    cell->parts[TABLE_SPREAD] = NULL;
    char *brief = cell->brief_change;
    cell->brief_change = NULL;
    if (brief)
        table_set_change(cell, brief, NULL);
}

void table_abridge(table *sheet)
{
    if (sheet->abridged)
        return;
    for (size_t row = 0; row < sheet->row_count; row++)
        for (size_t column = 0; column < sheet->column_count; column++)
            abridge_cell(&sheet->rows[row].cells[column]);
    char **briefs = sheet->briefs;
    sheet->in_full = sheet->notes;
    sheet->full_count = sheet->note_count;
    sheet->notes = sheet->briefs = NULL;
    sheet->note_count = 0;
    sheet->abridged = true;
    for (size_t i = 0; i < sheet->full_count; i++) {
        if (briefs[i])
            table_add_note(sheet, "%s", briefs[i]);
        free(briefs[i]);
    }
    free((void *)briefs);
}

static void copy_row(table *copy, const table *sheet, const table_row *row, const bool *columns)
{
    table_cell *cell = table_add_row(copy, row->section, row->minor);
    copy->rows[copy->row_count - 1].strong = row->strong;
    for (size_t i = 0; i < sheet->column_count; i++) {
        if (columns && !columns[i])
            continue;
        for (table_part part = 0; part < TABLE_PARTS; part++)
            if (row->cells[i].parts[part])
                table_set(cell, part, "%s", row->cells[i].parts[part]);
        cell++->best = row->cells[i].best;
    }
}

table *table_excerpt(const table *sheet, const bool *columns, const bool *rows)
{
    table *copy = table_create(sheet->name, sheet->number, "%s", sheet->title);
    for (size_t i = 0; i < sheet->column_count; i++)
        if (!columns || columns[i])
            table_add_column(copy, sheet->columns[i].group, sheet->columns[i].align, "%s",
                             sheet->columns[i].title);
    for (size_t i = 0; i < sheet->row_count; i++)
        if (!rows || rows[i])
            copy_row(copy, sheet, &sheet->rows[i], columns);
    return copy;
}

table *table_fold(const table *sheet)
{
    bool *columns = allocate(sheet->column_count, sizeof *columns);
    for (size_t i = sheet->heading_columns; i < sheet->column_count; i++)
        columns[i] = true;
    table *folded = table_excerpt(sheet, columns, NULL);
    free(columns);
    for (size_t row = 0; row < sheet->row_count; row++) {
        const table_cell *cells = sheet->rows[row].cells;
        char **heading = &folded->rows[row].section;
        wording_append(heading, ": ", "%s", cells->parts[TABLE_VALUE]);
        for (size_t i = 1; i < sheet->heading_columns; i++)
            wording_append(heading, i == 1 ? " (" : "; ", "%s: %s%s", sheet->columns[i].title,
                           cells[i].parts[TABLE_VALUE], i + 1 == sheet->heading_columns ? ")" : "");
    }
    return folded;
}
