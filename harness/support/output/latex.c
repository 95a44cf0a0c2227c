/* Writes a table as LaTeX floats with booktabs rules. A float cannot break across pages, so a long
 * table becomes several; one that is wider than the line is scaled down. */
#include "harness/support/memory.h"
#include "harness/support/output/escape.h"
#include "harness/support/output/table.h"

#include <stdlib.h>
#include <string.h>

enum { FLOAT_ROWS = 36, PROSE_WRAPS_FROM = 24 };

static void write_columns(const table *sheet, FILE *out)
{
    fputs("\\begin{tabular}{", out);
    for (size_t i = 0; i < sheet->column_count; i++) {
        table_align align = sheet->columns[i].align;
        size_t width = table_part_width(sheet, i, TABLE_VALUE);
        if (align == TABLE_PROSE && width > PROSE_WRAPS_FROM)
            fprintf(out, "p{%zuem}", (width < 56 ? width : 56) * 2 / 5);
        else
            fputc(align == TABLE_NUMBERS ? 'r' : 'l', out);
        for (size_t part = 1; part < table_part_count(sheet, i); part++)
            fputs("@{\\,}l", out);
    }
    fputs("}\n\\toprule\n", out);
}

/* Returns the number of LaTeX columns. */
static size_t write_groups(const table *sheet, bool rules, FILE *out)
{
    size_t before = 0;
    for (size_t i = 0, span; i < sheet->column_count; i += span) {
        span = table_group_span(sheet, i);
        size_t parts = 0;
        for (size_t member = i; member < i + span; member++)
            parts += table_part_count(sheet, member);
        if (out && !rules) {
            fprintf(out, "%s\\multicolumn{%zu}{c}{", i ? " & " : "", parts);
            escape_latex(sheet->columns[i].group, out);
            fputc('}', out);
        } else if (out && sheet->columns[i].group) {
            fprintf(out, "\\cmidrule(lr){%zu-%zu}", before + 1, before + parts);
        }
        before += parts;
    }
    return before;
}

static void write_head(const table *sheet, FILE *out)
{
    if (table_has_groups(sheet)) {
        write_groups(sheet, false, out);
        fputs(" \\\\\n", out);
        write_groups(sheet, true, out);
        fputc('\n', out);
    }
    for (size_t i = 0; i < sheet->column_count; i++) {
        size_t parts = table_part_count(sheet, i);
        const char *align = parts > 1 ? "c" : sheet->columns[i].align == TABLE_NUMBERS ? "r" : "l";
        fprintf(out, "%s\\multicolumn{%zu}{%s}{", i ? " & " : "", parts, align);
        escape_latex(sheet->columns[i].title, out);
        fputc('}', out);
    }
    fputs(" \\\\\n", out);
}

static void write_part(const char *text, bool small, FILE *out)
{
    if (!text)
        return;
    fputs(small ? "{\\footnotesize " : "", out);
    /* In the small parts, which are numbers, a dash is a minus sign. */
    for (const char *dash; small && (dash = strchr(text, '-')); text = dash + 1) {
        char *before = format_text("%.*s", (int)(dash - text), text);
        escape_latex(before, out);
        fputs("$-$", out);
        free(before);
    }
    escape_latex(text, out);
    fputs(small ? "}" : "", out);
}

static void write_row(const table *sheet, const table_row *row, FILE *out)
{
    for (size_t i = 0; i < sheet->column_count; i++) {
        for (table_part part = 0; part < TABLE_PARTS; part++) {
            if (!table_shows_part(sheet, i, part))
                continue;
            fputs(i || part ? " & " : "", out);
            fputs(sheet->columns[i].align == TABLE_PROSE ? "\\raggedright " : "", out);
            fputs(row->minor ? "\\itshape " : "", out);
            write_part(row->cells[i].parts[part], part != TABLE_VALUE, out);
        }
    }
    fputs(" \\tabularnewline\n", out);
}

/* Ends a float between sections if it can, and never before a minor row. */
static size_t float_end(const table *sheet, size_t first)
{
    if (sheet->row_count - first <= FLOAT_ROWS)
        return sheet->row_count;
    for (size_t end = first + FLOAT_ROWS; end > first; end--)
        if (table_starts_section(sheet, end))
            return end;
    return first + FLOAT_ROWS - sheet->rows[first + FLOAT_ROWS].minor;
}

static void write_float(const table *sheet, size_t first, size_t end, FILE *out)
{
    fputs("\\begin{table}[htbp]\n\\centering\\small\n", out);
    fputs(first ? "\\addtocounter{table}{-1}\\caption[]{" : "\\caption{", out);
    escape_latex(sheet->title, out);
    if (first)
        fputs(" (continued)}\n", out);
    else
        fprintf(out, "}\n\\label{tab:%s}\n", sheet->name);
    fputs("\\smallskip\n\\sbox0{", out);
    write_columns(sheet, out);
    write_head(sheet, out);
    for (size_t i = first; i < end; i++) {
        if (i == first || table_starts_section(sheet, i)) {
            fputs("\\midrule\n", out);
            if (sheet->rows[i].section) {
                fprintf(out, "\\multicolumn{%zu}{l}{\\bfseries ", write_groups(sheet, false, NULL));
                escape_latex(sheet->rows[i].section, out);
                fputs("} \\\\\n", out);
            }
        }
        write_row(sheet, &sheet->rows[i], out);
    }
    fputs("\\bottomrule\n\\end{tabular}}\n"
          "\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi\n"
          "\\par\\smallskip\\raggedright\\scriptsize\n",
          out);
    for (size_t i = 0; i < sheet->note_count; i++) {
        escape_latex(sheet->notes[i], out);
        fputs("\\par\n", out);
    }
    fputs("\\end{table}\n", out);
}

void table_write_latex(const table *sheet, FILE *out)
{
    fputs("% Needs \\usepackage{booktabs,graphicx}.\n", out);
    size_t first = 0;
    do {
        size_t end = float_end(sheet, first);
        write_float(sheet, first, end, out);
        first = end;
    } while (first < sheet->row_count);
}
