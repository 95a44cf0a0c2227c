/* Writes a table in GitHub's Markdown, which has one heading row and no sections: a group joins
 * its columns' titles, and the sections become a first column. */
#include "harness/support/output/escape.h"
#include "harness/support/output/table.h"

static void write_head(const table *sheet, bool sections, FILE *out)
{
    if (sections)
        fprintf(out, "| %s ", sheet->section_title);
    for (size_t i = 0; i < sheet->column_count; i++) {
        fputs("| ", out);
        escape_markdown(sheet->columns[i].group, out);
        fputs(sheet->columns[i].group ? ": " : "", out);
        escape_markdown(sheet->columns[i].title, out);
        fputc(' ', out);
    }
    fputs(sections ? "|\n|---" : "|\n", out);
    for (size_t i = 0; i < sheet->column_count; i++)
        fputs(sheet->columns[i].align == TABLE_NUMBERS ? "|---:" : "|---", out);
    fputs("|\n", out);
}

static void write_cell(const table_cell *cell, bool strong, FILE *out)
{
    fputs("| ", out);
    for (table_part part = 0; part < TABLE_PARTS; part++) {
        const char *bold = (strong || cell->best) && part == TABLE_VALUE ? "**" : "";
        fputs(bold, out);
        escape_markdown(cell->parts[part], out);
        fputs(bold, out);
        fputs(cell->parts[part] ? " " : "", out);
    }
}

void table_write_markdown(const table *sheet, FILE *out)
{
    bool sections = table_has_sections(sheet);
    fputs("### ", out);
    escape_markdown(sheet->number, out);
    fputs(sheet->number ? ". " : "", out);
    escape_markdown(sheet->title, out);
    fputs("\n\n", out);
    write_head(sheet, sections, out);
    for (size_t row = 0; row < sheet->row_count; row++) {
        if (sections)
            write_cell(&(table_cell){.parts = {sheet->rows[row].section}}, false, out);
        for (size_t i = 0; i < sheet->column_count; i++)
            write_cell(&sheet->rows[row].cells[i], i == 0 && sheet->rows[row].strong, out);
        fputs("|\n", out);
    }
    bool has_best = table_has_best(sheet);
    fputs(has_best ? "\n- " TABLE_BEST_NOTE "\n" : "", out);
    for (size_t i = 0; i < sheet->note_count; i++) {
        fputs(i || has_best ? "- " : "\n- ", out);
        escape_markdown(sheet->notes[i], out);
        fputc('\n', out);
    }
    fputc('\n', out);
}
