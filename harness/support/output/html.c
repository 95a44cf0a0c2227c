/* Writes a table as an HTML fragment, which plots/page.css styles. Its data- attributes are for
 * plots/page.js. */
#include "harness/support/output/escape.h"
#include "harness/support/output/table.h"

#include <math.h>

static const char *const align_classes[] = {"number", "name", "prose"};
static const char *const part_classes[] = {NULL, "spread", "change"};
static const char *const tone_classes[] = {"", " good", " bad", " doubtful"};

static void write_head(const table *sheet, FILE *out)
{
    fputs("<thead>", out);
    if (table_has_groups(sheet)) {
        fputs("<tr>", out);
        for (size_t i = 0; i < sheet->column_count; i += table_group_span(sheet, i)) {
            fprintf(out, "<th colspan=\"%zu\"%s>",
                    table_parts_in(sheet, i, table_group_span(sheet, i)),
                    sheet->columns[i].group ? " class=\"group\"" : "");
            escape_html(sheet->columns[i].group, out);
            fputs("</th>", out);
        }
        fputs("</tr>\n", out);
    }
    fputs("<tr>", out);
    for (size_t i = 0; i < sheet->column_count; i++) {
        size_t parts = table_part_count(sheet, i);
        fprintf(out, "<th scope=\"col\" colspan=\"%zu\" class=\"%s\">", parts,
                parts > 1 ? "parts" : align_classes[sheet->columns[i].align]);
        escape_html(sheet->columns[i].title, out);
        fputs("</th>", out);
    }
    fputs("</tr></thead>\n", out);
}

static void write_attribute(const char *name, const char *text, FILE *out)
{
    if (!text)
        return;
    fprintf(out, " %s=\"", name);
    escape_html(text, out);
    fputc('"', out);
}

static void write_basis(const table_basis *basis, FILE *out)
{
    fprintf(out, " data-basis=\"%.17g\"", basis->value);
    if (!basis->timed)
        return;
    fputs(" data-rounds=\"", out);
    for (size_t i = 0; i < basis->round_count; i++)
        fprintf(out, "%s%.10g", i ? " " : "", basis->rounds[i]);
    fputc('"', out);
}

static void open_value(const table_column *column, const table_cell *cell, FILE *out)
{
    fprintf(out, "<td class=\"%s%s%s\"", align_classes[column->align], tone_classes[cell->tone],
            cell->best ? " best" : "");
    /* A narrow page lays some tables out as cards, which repeat the column's title. */
    write_attribute("data-title", column->title, out);
    if (!isnan(table_get_number(cell, "")))
        fprintf(out, " data-value=\"%.15g\"", table_get_number(cell, ""));
    if (cell->basis.is_set)
        write_basis(&cell->basis, out);
    fputs(cell->contends ? " data-contends>" : ">", out);
}

static void write_row(const table *sheet, const table_row *row, FILE *out)
{
    fputs("<tr", out);
    write_attribute("class", row->minor ? "minor" : row->strong ? "strong" : NULL, out);
    write_attribute("data-key", row->key, out);
    fputc('>', out);
    for (size_t i = 0; i < sheet->column_count; i++) {
        for (table_part part = 0; part < TABLE_PARTS; part++) {
            if (!table_shows_part(sheet, i, part))
                continue;
            if (part == TABLE_VALUE)
                open_value(&sheet->columns[i], &row->cells[i], out);
            else
                fprintf(out, "<td class=\"%s\">", part_classes[part]);
            escape_html(row->cells[i].parts[part], out);
            fputs("</td>", out);
        }
    }
    fputs("</tr>\n", out);
}

void table_write_html(const table *sheet, FILE *out)
{
    fputs("<section class=\"table\" id=\"", out);
    escape_html(sheet->name, out);
    fputc('"', out);
    write_attribute("data-baseline", sheet->baseline, out);
    fputs(sheet->abridged ? " data-abridged>\n<h3>" : ">\n<h3>", out);
    escape_html(sheet->number, out);
    fputs(sheet->number ? ". " : "", out);
    escape_html(sheet->title, out);
    size_t parts = table_parts_in(sheet, 0, sheet->column_count);
    fprintf(out, "</h3>\n<div class=\"scroll\" tabindex=\"0\"><table style=\"--parts: %zu\">\n",
            parts);
    write_head(sheet, out);
    fputs("<tbody>\n", out);
    for (size_t i = 0; i < sheet->row_count; i++) {
        if (table_starts_section(sheet, i)) {
            fprintf(out, "<tr class=\"section\"><th colspan=\"%zu\"><span>", parts);
            escape_html(sheet->rows[i].section, out);
            fputs("</span></th></tr>\n", out);
        }
        write_row(sheet, &sheet->rows[i], out);
    }
    fputs("</tbody></table></div>\n", out);
    fputs("<div class=\"notes\">\n", out);
    fputs(table_has_best(sheet) ? "<p class=\"note\">" TABLE_BEST_NOTE "</p>\n" : "", out);
    for (size_t i = 0; i < sheet->note_count; i++) {
        fputs("<p class=\"note\">", out);
        escape_html(sheet->notes[i], out);
        fputs("</p>\n", out);
    }
    fputs("</div>\n</section>\n", out);
}
