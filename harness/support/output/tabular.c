/* Each part of a cell has a LaTeX column of its own, so that the parts line up. */
#include "harness/support/output/tabular.h"

#include "harness/support/memory.h"
#include "harness/support/output/escape.h"

#include <stdlib.h>
#include <string.h>

static void write_columns(const tabular *shape, FILE *out)
{
    const table *sheet = shape->sheet;
    const char *edge = shape->for_paper ? "@{}" : "";
    fprintf(out, "\\begin{tabular}{%s", edge);
    for (size_t i = 0; i < sheet->column_count; i++) {
        /* LaTeX's own em is wider than the size of small type. */
        if (shape->wraps[i] > 0 && shape->for_paper)
            fprintf(out, "p{%.0fpt}", 8 * shape->wraps[i]);
        else if (shape->wraps[i] > 0)
            fprintf(out, "p{%.1fem}", shape->wraps[i]);
        else
            fputc(sheet->columns[i].align == TABLE_NUMBERS ? 'r' : 'l', out);
        for (size_t part = 1; part < table_part_count(sheet, i); part++)
            fputs(shape->for_paper ? "@{~}l" : "@{\\,}l", out);
    }
    fprintf(out, "%s}\n\\toprule\n", edge);
}

/* Starts a cell that spans these columns of the table. */
static void open_span(const tabular *shape, size_t first, size_t count, char align, FILE *out)
{
    bool is_last = first + count == shape->sheet->column_count;
    fprintf(out, "%s\\multicolumn{%zu}{%s%c%s}{", first ? " & " : "",
            table_parts_in(shape->sheet, first, count), shape->for_paper && !first ? "@{}" : "",
            align, shape->for_paper && is_last ? "@{}" : "");
}

static void write_groups(const tabular *shape, FILE *out)
{
    const table *sheet = shape->sheet;
    for (size_t i = 0; i < sheet->column_count; i += table_group_span(sheet, i)) {
        open_span(shape, i, table_group_span(sheet, i), 'c', out);
        escape_latex(sheet->columns[i].group, out);
        fputc('}', out);
    }
    fputs(" \\\\\n", out);
    for (size_t i = 0, end; i < sheet->column_count; i = end) {
        end = i + table_group_span(sheet, i);
        if (sheet->columns[i].group)
            fprintf(out, "\\cmidrule(%s){%zu-%zu}",
                    !shape->for_paper           ? "lr"
                    : end < sheet->column_count ? "l{3pt}r{3pt}"
                                                : "l{3pt}",
                    table_parts_in(sheet, 0, i) + 1, table_parts_in(sheet, 0, end));
    }
    fputc('\n', out);
}

static void write_titles(const tabular *shape, bool units, FILE *out)
{
    const table *sheet = shape->sheet;
    for (size_t i = 0; i < sheet->column_count; i++) {
        const char *title = sheet->columns[i].title;
        const char *unit = shape->for_paper ? table_unit(title) : title + strlen(title);
        const char *align = table_part_count(sheet, i) > 1             ? "c"
                            : sheet->columns[i].align == TABLE_NUMBERS ? "r"
                                                                       : "l";
        char *name = *unit ? table_bare_title(title) : format_text("%s", title);
        open_span(shape, i, 1, *align, out);
        escape_latex(units ? unit : name, out);
        fputc('}', out);
        free(name);
    }
    fputs(" \\\\\n", out);
}

static void write_head(const tabular *shape, FILE *out)
{
    bool has_units = false;
    for (size_t i = 0; i < shape->sheet->column_count; i++)
        has_units |= *table_unit(shape->sheet->columns[i].title) != '\0';
    if (table_has_groups(shape->sheet))
        write_groups(shape, out);
    write_titles(shape, false, out);
    if (shape->for_paper && has_units)
        write_titles(shape, true, out);
}

/* In a spread or a change, which hold numbers, a dash is a minus and a sign is no operator. */
static void write_signed(const char *text, FILE *out)
{
    static const char *const signs[][2] = {{"-", "$-$"}, {" ×", "$\\times$"}, {"≈ ", "$\\approx$"}};
    while (*text) {
        const char *next = text + strlen(text);
        const char *const *sign = NULL;
        for (size_t i = 0; i < INV_COUNT(signs); i++) {
            const char *found = strstr(text, signs[i][0]);
            if (found && found < next) {
                next = found;
                sign = signs[i];
            }
        }
        char *before = format_text("%.*s", (int)(next - text), text);
        escape_latex(before, out);
        free(before);
        fputs(sign ? sign[1] : "", out);
        text = next + (sign ? strlen(sign[0]) : 0);
    }
}

static void write_part(const tabular *shape, const table_row *row, size_t column, table_part part,
                       FILE *out)
{
    const table_cell *cell = &row->cells[column];
    if (!cell->parts[part])
        return;
    if (part != TABLE_VALUE) {
        fputs(shape->for_paper ? "{" : "{\\footnotesize ", out);
        write_signed(cell->parts[part], out);
        fputc('}', out);
        return;
    }
    bool bold = cell->best || (column == 0 && row->strong);
    fputs(bold ? "\\textbf{" : "", out);
    escape_latex(cell->parts[part], out);
    fputs(bold ? "}" : "", out);
}

static void write_row(const tabular *shape, const table_row *row, FILE *out)
{
    for (size_t i = 0; i < shape->sheet->column_count; i++) {
        for (table_part part = 0; part < TABLE_PARTS; part++) {
            if (!table_shows_part(shape->sheet, i, part))
                continue;
            fputs(i || part ? " & " : "", out);
            fputs(shape->wraps[i] > 0 ? "\\raggedright " : "", out);
            fputs(row->minor ? "\\itshape " : "", out);
            write_part(shape, row, i, part, out);
        }
    }
    fputs(" \\tabularnewline\n", out);
}

void tabular_write(const tabular *shape, size_t first, size_t end, FILE *out)
{
    const table *sheet = shape->sheet;
    write_columns(shape, out);
    write_head(shape, out);
    for (size_t i = first; i < end; i++) {
        if (i == first || table_starts_section(sheet, i)) {
            fputs("\\midrule\n", out);
            if (sheet->rows[i].section) {
                open_span(shape, 0, sheet->column_count, 'l', out);
                fputs("\\itshape ", out);
                escape_latex(sheet->rows[i].section, out);
                fputs("} \\\\\n", out);
            }
        }
        write_row(shape, &sheet->rows[i], out);
    }
    fputs("\\bottomrule\n\\end{tabular}", out);
}

void tabular_write_caption(const table *sheet, bool continued, FILE *out)
{
    fputs(continued ? "\\addtocounter{table}{-1}\\caption[]{" : "\\caption{", out);
    escape_latex(sheet->title, out);
    if (continued)
        fputs(" (continued)}\n", out);
    else
        fprintf(out, "}\n\\label{tab:%s}\n", sheet->name);
}

size_t tabular_end(const table *sheet, size_t first, size_t rows)
{
    if (sheet->row_count - first <= rows)
        return sheet->row_count;
    for (size_t end = first + rows; end > first; end--)
        if (table_starts_section(sheet, end))
            return end;
    size_t end = first + rows;
    while (end > first + 1 && sheet->rows[end].minor)
        end--;
    return end;
}
