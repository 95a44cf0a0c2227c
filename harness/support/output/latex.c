/* Writes a table as LaTeX floats with booktabs rules. A float cannot break across pages, so a long
 * table becomes several; one that is wider than the line is scaled down. */
#include "harness/support/memory.h"
#include "harness/support/output/escape.h"
#include "harness/support/output/tabular.h"

#include <math.h>
#include <stdlib.h>

enum { FLOAT_ROWS = 36, PROSE_WRAPS_FROM = 24, PROSE_WIDEST = 56 };

static void write_float(const tabular *shape, size_t first, size_t end, FILE *out)
{
    fputs("\\begin{table}[htbp]\n\\centering\\small\n", out);
    tabular_write_caption(shape->sheet, first > 0, out);
    fputs("\\smallskip\n\\sbox0{", out);
    tabular_write(shape, first, end, out);
    fputs("}\n\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi\n"
          "\\par\\smallskip\\raggedright\\scriptsize\n",
          out);
    for (size_t i = 0; i < shape->sheet->note_count; i++) {
        escape_latex(shape->sheet->notes[i], out);
        fputs("\\par\n", out);
    }
    fputs("\\end{table}\n", out);
}

void table_write_latex(const table *sheet, FILE *out)
{
    double *wraps = allocate(sheet->column_count, sizeof *wraps);
    for (size_t i = 0; i < sheet->column_count; i++) {
        size_t width = table_part_width(sheet, i, TABLE_VALUE);
        if (sheet->columns[i].align == TABLE_PROSE && width > PROSE_WRAPS_FROM)
            wraps[i] = 0.4 * fmin((double)width, PROSE_WIDEST);
    }
    fputs("% Needs \\usepackage{booktabs,graphicx}.\n", out);
    size_t first = 0;
    do {
        size_t end = tabular_end(sheet, first, FLOAT_ROWS);
        write_float(&(tabular){sheet, wraps, false}, first, end, out);
        first = end;
    } while (first < sheet->row_count);
    free(wraps);
}
