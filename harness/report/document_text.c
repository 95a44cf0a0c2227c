/* Writes a report as one Markdown file and as one LaTeX document. */
#include "harness/report/document.h"
#include "harness/support/output/escape.h"

#include <string.h>

enum { MOST_FLOATS = 16, ROWS_A_FLOAT = 12 };

static void markdown_chapter(const chapter *part, FILE *out)
{
    fprintf(out, "## %s\n\n", part->heading);
    for (size_t i = 0; i < part->sentences.count; i++) {
        fputs("- ", out);
        escape_markdown(part->sentences.at[i], out);
        fputs(i + 1 < part->sentences.count ? "\n" : "\n\n", out);
    }
    for (const table *sheet = part->tables; sheet; sheet = sheet->next)
        table_write_markdown(sheet, out);
    for (const figure *drawn = part->figures; drawn; drawn = drawn->next) {
        if (drawn->svg.size == 0)
            continue;
        fprintf(out, "![%s](figures/%s.svg)\n\n", drawn->name, drawn->name);
        if (drawn->number)
            fprintf(out, "%s. ", drawn->number);
        escape_markdown(drawn->caption, out);
        fputs("\n\n", out);
    }
}

void document_write_markdown(const document *report, FILE *out)
{
    fputs("# invbench report: ", out);
    escape_markdown(report->run.name, out);
    fputs("\n\n“The paper” is ", out);
    escape_markdown(report->printed.citation, out);
    fputs(".\n\n", out);
    for (const chapter *const *part = report->order; *part; part++)
        markdown_chapter(*part, out);
}

/* The paper's tables and figures keep their numbers, and the others count from A1. */
static void latex_number(const char *kind, const char *number, FILE *out)
{
    if (number)
        fprintf(out, "\\renewcommand{\\the%s}{%s}", kind, strchr(number, ' ') + 1);
    else
        fprintf(out, "\\stepcounter{extra%s}\\renewcommand{\\the%s}{A\\theextra%s}", kind, kind,
                kind);
}

static void latex_figure(const figure *drawn, bool for_paper, FILE *out)
{
    if (for_paper) {
        latex_number("figure", drawn->number, out);
        fprintf(out, "\\input{figures/%s.tex}\n", drawn->name);
        return;
    }
    fprintf(out,
            "\\noindent\\begin{minipage}{\\linewidth}\\centering\n"
            "\\includegraphics[width=0.7\\linewidth,height=0.8\\textheight,keepaspectratio]"
            "{figures/%s.pdf}\\par\\small\n%s%s",
            drawn->name, drawn->number ? drawn->number : "", drawn->number ? ". " : "");
    escape_latex(drawn->caption, out);
    fputs("\n\\end{minipage}\\par\\bigskip\n", out);
}

/* Unplaced floats pile up, and LaTeX holds only so many. */
static void make_room(size_t *waiting, size_t floats, FILE *out)
{
    if (*waiting > 0 && *waiting + floats > MOST_FLOATS) {
        fputs("\\clearpage\n", out);
        *waiting = 0;
    }
    *waiting += floats;
}

static void latex_chapter(const chapter *part, bool for_paper, size_t *waiting, FILE *out)
{
    if (part->sentences.count > 0)
        fprintf(out, "\\subsection*{%s}\n", part->heading);
    for (size_t i = 0; i < part->sentences.count; i++) {
        escape_latex(part->sentences.at[i], out);
        fputs("\\par\n", out);
    }
    for (const table *sheet = part->tables; sheet; sheet = sheet->next) {
        make_room(waiting, 1 + sheet->row_count / ROWS_A_FLOAT, out);
        latex_number("table", sheet->number, out);
        fprintf(out, "\\input{tables/%s.tex}\n", sheet->name);
    }
    for (const figure *drawn = part->figures; drawn; drawn = drawn->next) {
        make_room(waiting, for_paper, out);
        if (drawn->has_pdf)
            latex_figure(drawn, for_paper, out);
    }
}

void document_write_latex(const document *report, FILE *out)
{
    bool for_paper = report->shown.for_paper;
    fprintf(out,
            "\\documentclass[a4paper%s]{article}\n\\usepackage{booktabs,graphicx}\n"
            "\\usepackage[%s]{geometry}\n\\newcounter{extratable}\n\\newcounter{extrafigure}\n"
            "\\sloppy\n\\begin{document}\n%s\\section*{invbench report: ",
            for_paper ? ",twocolumn" : "",
            for_paper ? "textwidth=17.5cm,columnsep=0.5cm,textheight=24cm" : "margin=2cm",
            for_paper ? "\\twocolumn[" : "\\suppressfloats[t]");
    escape_latex(report->run.name, out);
    fputs(for_paper ? "}]\n" : "}\n", out);
    size_t waiting = 0;
    for (const chapter *const *part = report->order; *part; part++)
        latex_chapter(*part, for_paper, &waiting, out);
    fputs("\\end{document}\n", out);
}
