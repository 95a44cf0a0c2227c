/* Writes a table as CSV with one heading row. Each of a column's named numbers gets a field of its
 * own, and the notes stand in the first row's last field, so that every row has the same shape. */
#include "harness/support/memory.h"
#include "harness/support/output/escape.h"
#include "harness/support/output/table.h"
#include "harness/support/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct field {
    size_t column;
    const char *name; /* "" for the value */
} field;

typedef struct field_list {
    field *items;
    size_t count;
} field_list;

static void add_field(field_list *fields, size_t column, const char *name)
{
    for (size_t i = fields->count; i > 0 && fields->items[i - 1].column == column; i--)
        if (strcmp(fields->items[i - 1].name, name) == 0)
            return;
    fields->items = reallocate(fields->items, fields->count + 1, sizeof *fields->items);
    fields->items[fields->count++] = (field){column, name};
}

static field_list list_fields(const table *sheet)
{
    field_list fields = {0};
    for (size_t column = 0; column < sheet->column_count; column++) {
        add_field(&fields, column, "");
        for (size_t row = 0; row < sheet->row_count; row++) {
            const table_cell *cell = &sheet->rows[row].cells[column];
            for (size_t i = 0; i < cell->number_count; i++)
                add_field(&fields, column, cell->numbers[i].name);
        }
    }
    return fields;
}

static void write_heading(const table_column *column, const char *name, FILE *out)
{
    char *heading = NULL;
    if (column->group)
        wording_append(&heading, "", "%s", column->group);
    wording_append(&heading, ": ", "%s%s%s", column->title, *name ? " " : "", name);
    escape_csv(heading, out);
    free(heading);
}

static void write_field(const table_cell *cell, const char *name, FILE *out)
{
    if (!isnan(table_get_number(cell, name))) {
        fprintf(out, "%.15g", table_get_number(cell, name));
        return;
    }
    char *text = NULL;
    for (table_part part = 0; part < TABLE_PARTS && !*name; part++)
        if (cell->parts[part])
            wording_append(&text, " ", "%s", cell->parts[part]);
    escape_csv(text, out);
    free(text);
}

void table_write_csv(const table *sheet, FILE *out)
{
    field_list fields = list_fields(sheet);
    bool sections = table_has_sections(sheet);
    char *notes = NULL;
    for (size_t i = 0; i < (sheet->abridged ? sheet->full_count : sheet->note_count); i++)
        wording_append(&notes, " ", "%s", (sheet->abridged ? sheet->in_full : sheet->notes)[i]);

    if (sections)
        fprintf(out, "%s,", sheet->section_title);
    for (size_t i = 0; i < fields.count; i++) {
        write_heading(&sheet->columns[fields.items[i].column], fields.items[i].name, out);
        fputc(',', out);
    }
    fputs("notes\n", out);
    for (size_t row = 0; row < sheet->row_count; row++) {
        escape_csv(sheet->rows[row].section, out);
        fputs(sections ? "," : "", out);
        for (size_t i = 0; i < fields.count; i++) {
            write_field(&sheet->rows[row].cells[fields.items[i].column], fields.items[i].name, out);
            fputc(',', out);
        }
        escape_csv(row == 0 ? notes : NULL, out);
        fputc('\n', out);
    }
    free(notes);
    free(fields.items);
}
