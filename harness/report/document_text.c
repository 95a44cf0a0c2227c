/* Writes a report as one Markdown file and as one LaTeX document. */
#include "harness/report/document.h"
#include "harness/support/output/escape.h"

static void markdown_sentences(const char *heading, texts sentences, FILE *out)
{
    if (sentences.count == 0)
        return;
    fprintf(out, "## %s\n\n", heading);
    for (size_t i = 0; i < sentences.count; i++) {
        fputs("- ", out);
        escape_markdown(sentences.at[i], out);
        fputc('\n', out);
    }
    fputc('\n', out);
}

static void markdown_tables(const char *heading, const table *sheet, FILE *out)
{
    if (sheet)
        fprintf(out, "## %s\n\n", heading);
    for (; sheet; sheet = sheet->next)
        table_write_markdown(sheet, out);
}

void document_write_markdown(const document *report, FILE *out)
{
    fputs("# invbench report: ", out);
    escape_markdown(report->run.name, out);
    fputs("\n\n“The paper” is ", out);
    escape_markdown(report->printed.citation, out);
    fputs(".\n\n", out);
    markdown_tables("Claims", report->claims, out);
    markdown_sentences("Warnings", report->run.warnings, out);
    markdown_tables("Tables", report->tables, out);
    fputs(report->figures ? "## Figures\n\n" : "", out);
    for (const figure *drawn = report->figures; drawn; drawn = drawn->next) {
        fprintf(out, "![%s](figures/%s.svg)\n\n", drawn->name, drawn->name);
        escape_markdown(drawn->caption, out);
        fputs("\n\n", out);
    }
    markdown_tables("Counters", report->counters, out);
    markdown_tables("Set-up", report->setup, out);
    markdown_sentences("Not in this report", report->omissions, out);
}

/* Unplaced floats pile up, and LaTeX holds only so many. */
static void flush_floats(size_t *waiting, size_t most, FILE *out)
{
    if (++*waiting >= most) {
        fputs("\\clearpage\n", out);
        *waiting = 0;
    }
}

static void latex_tables(const table *sheet, FILE *out)
{
    for (size_t waiting = 0; sheet; sheet = sheet->next) {
        if (sheet->number)
            fprintf(out, "\\renewcommand{\\thetable}{%s}", sheet->number + sizeof "Table");
        else
            fputs("\\stepcounter{extra}\\renewcommand{\\thetable}{A\\theextra}", out);
        fprintf(out, "\\input{tables/%s.tex}\n", sheet->name);
        flush_floats(&waiting, 4, out);
    }
}

void document_write_latex(const document *report, FILE *out)
{
    fputs("\\documentclass[a4paper]{article}\n\\usepackage{booktabs,graphicx}\n"
          "\\usepackage[margin=2cm]{geometry}\n\\newcounter{extra}\n\\begin{document}\n"
          "\\section*{invbench report: ",
          out);
    escape_latex(report->run.name, out);
    fputs("}\n", out);
    for (size_t i = 0; i < report->run.warnings.count; i++) {
        fputs("\\noindent Warning: ", out);
        escape_latex(report->run.warnings.at[i], out);
        fputs("\\par\n", out);
    }
    latex_tables(report->claims, out);
    latex_tables(report->tables, out);
    fputs("\\clearpage\n", out);
    for (const figure *drawn = report->figures; drawn; drawn = drawn->next) {
        if (!drawn->has_pdf)
            continue;
        fprintf(out,
                "\\noindent\\begin{minipage}{\\linewidth}\\centering\n"
                "\\includegraphics[width=0.7\\linewidth,height=0.8\\textheight,keepaspectratio]"
                "{figures/%s.pdf}\\par\\small\n",
                drawn->name);
        escape_latex(drawn->caption, out);
        fputs("\n\\end{minipage}\\par\\bigskip\n", out);
    }
    fputs("\\clearpage\n", out);
    latex_tables(report->counters, out);
    latex_tables(report->setup, out);
    fputs("\\end{document}\n", out);
}
