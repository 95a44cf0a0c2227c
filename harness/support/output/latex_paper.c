/* Fits a table to a paper of two columns without scaling it. Widths are estimated, in ems of the
 * 8-point type, and err on the wide side. */
#include "harness/support/memory.h"
#include "harness/support/output/escape.h"
#include "harness/support/output/tabular.h"
#include "harness/support/output/typeface.h"

#include <math.h>
#include <stdlib.h>

/* A column is 8.5 cm and the page 17.5 cm. Gutters open as far as there is room. */
static const double column_ems = 30.1, page_ems = 62, least_gutter = 0.75, most_gutter = 2;
static const double narrowest_prose = 8;
enum { FLOAT_LINES = 56 };

static double width_of(const char *text, bool bold)
{
    return typeface_width(TYPEFACE_TEX, bold, text);
}

static double part_width(const table_row *row, size_t column, table_part part)
{
    const table_cell *cell = &row->cells[column];
    double width = width_of(cell->parts[part],
                            part == TABLE_VALUE && (cell->best || (column == 0 && row->strong)));
    /* The blank before a ratio's sign is not set. */
    return part == TABLE_CHANGE && width > 0 ? width - width_of(" ", false) : width;
}

static double column_width(const table *sheet, size_t column)
{
    double width = 0;
    for (table_part part = 0; part < TABLE_PARTS; part++) {
        double widest = 0;
        for (size_t i = 0; i < sheet->row_count; i++)
            widest = fmax(widest, part_width(&sheet->rows[i], column, part));
        width += widest + (part != TABLE_VALUE && widest > 0 ? 0.36 : 0);
    }
    const char *title = sheet->columns[column].title;
    double unit = width_of(table_unit(title), false);
    return fmax(width, fmax(unit, width_of(title, false) - unit));
}

/* The width of each column; a group's heading widens the last under it. */
static double *measure(const table *sheet)
{
    double *widths = allocate(sheet->column_count, sizeof *widths);
    for (size_t first = 0, end; first < sheet->column_count; first = end) {
        end = first + table_group_span(sheet, first);
        double spanned = -least_gutter;
        for (size_t i = first; i < end; i++)
            spanned += (widths[i] = column_width(sheet, i)) + least_gutter;
        widths[end - 1] += fmax(0, width_of(sheet->columns[first].group, false) - spanned);
    }
    return widths;
}

static double total(const double *widths, size_t first, size_t end)
{
    double sum = 0;
    for (size_t i = first; i < end; i++)
        sum += widths[i] + (i ? least_gutter : 0);
    return sum;
}

/* Narrows the widest columns of prose until the table fits the page. */
static void wrap_prose(const table *sheet, double *widths, double *wraps)
{
    for (int most = (int)page_ems;
         most >= narrowest_prose && total(widths, 0, sheet->column_count) > page_ems; most--)
        for (size_t i = 0; i < sheet->column_count; i++)
            if (sheet->columns[i].align == TABLE_PROSE && widths[i] > most)
                widths[i] = wraps[i] = most;
}

/* Ragged lines are seldom full. */
static size_t lines_for(double width, double line)
{
    return width > line ? (size_t)ceil(width / (0.85 * line)) : 1;
}

static size_t rows_that_fit(const tabular *shape, size_t first, size_t lines)
{
    const table *sheet = shape->sheet;
    size_t end = first;
    for (size_t used = 0; end < sheet->row_count; end++) {
        size_t tallest = 1;
        for (size_t i = 0; i < sheet->column_count; i++) {
            size_t needed = shape->wraps[i] > 0
                                ? lines_for(part_width(&sheet->rows[end], i, 0), shape->wraps[i])
                                : 1;
            tallest = needed > tallest ? needed : tallest;
        }
        used += tallest + (table_starts_section(sheet, end) ? 2 : 0);
        if (used > lines && end > first)
            break;
    }
    return end - first;
}

static void write_notes(const table *whole, FILE *out)
{
    fputs(whole->note_count ? "\\par\\smallskip\\raggedright\n" : "\n", out);
    fputs(table_has_best(whole) ? TABLE_BEST_NOTE "\n" : "", out);
    for (size_t i = 0; i < whole->note_count; i++) {
        escape_latex(whole->notes[i], out);
        fputs(i + 1 < whole->note_count ? "\n" : "\\par\n", out);
    }
}

/* `sheet` has some of the columns of `whole`. */
static void write_floats(const table *sheet, const table *whole, bool continued, FILE *out)
{
    double *widths = measure(sheet);
    double *wraps = allocate(sheet->column_count, sizeof *wraps);
    wrap_prose(sheet, widths, wraps);
    double width = total(widths, 0, sheet->column_count);
    for (size_t i = 0; i < sheet->row_count; i++)
        width = fmax(width, width_of(sheet->rows[i].section, false));
    double room = width > column_ems ? page_ems : column_ems;
    double gutter = least_gutter + fmax(0, room - width) / (double)sheet->column_count;
    double notes = 0;
    for (size_t i = 0; i < whole->note_count; i++)
        notes += width_of(whole->notes[i], false);
    size_t lines = FLOAT_LINES - (size_t)fmin((double)lines_for(notes, room), FLOAT_LINES / 2.0);
    const char *environment = width > column_ems ? "table*" : "table";
    tabular shape = {sheet, wraps, true};
    size_t first = 0;
    do {
        size_t end = tabular_end(sheet, first, rows_that_fit(&shape, first, lines));
        fprintf(out, "\\begin{%s}[tp]\n", environment);
        tabular_write_caption(sheet, continued || first > 0, out);
        fprintf(out,
                "\\smallskip\\centering\\fontsize{8}{9.5}\\selectfont\\frenchspacing"
                "\\setlength{\\tabcolsep}{%.1fpt}\n",
                floor(40 * fmin(gutter, most_gutter)) / 10);
        tabular_write(&shape, first, end, out);
        write_notes(whole, out);
        fprintf(out, "\\end{%s}\n", environment);
        first = end;
    } while (first < sheet->row_count);
    free(wraps);
    free(widths);
}

/* Past the columns from `first` on that fit beside the rows' names: whole groups, if one fits. */
static size_t columns_end(const table *sheet, const double *widths, size_t first)
{
    size_t end = first + 1;
    while (end < sheet->column_count && widths[0] + total(widths, first, end + 1) <= page_ems)
        end++;
    size_t whole = first;
    while (whole < end && whole + table_group_span(sheet, whole) <= end)
        whole += table_group_span(sheet, whole);
    return whole > first ? whole : end;
}

void table_write_latex_paper(const table *whole, FILE *out)
{
    fputs("% Needs \\usepackage{booktabs}.\n", out);
    for (size_t i = 0; i < whole->full_count; i++) {
        fputs(i ? "% " : "% The notes in full, for the paper's text:\n% ", out);
        escape_latex(whole->in_full[i], out);
        fputc('\n', out);
    }
    table *sheet = whole->heading_columns ? table_fold(whole) : table_excerpt(whole, NULL, NULL);
    double *widths = measure(sheet);
    double *wraps = allocate(sheet->column_count, sizeof *wraps);
    bool *columns = allocate(sheet->column_count, sizeof *columns);
    wrap_prose(sheet, widths, wraps);
    size_t first = 1;
    do {
        size_t end = columns_end(sheet, widths, first);
        for (size_t i = 0; i < sheet->column_count; i++)
            columns[i] = i == 0 || (i >= first && i < end);
        table *part = table_excerpt(sheet, columns, NULL);
        write_floats(part, whole, first > 1, out);
        table_destroy(part);
        first = end;
    } while (first < sheet->column_count);
    table_destroy(sheet);
    free(columns);
    free(wraps);
    free(widths);
}
