/* Writes a report as one page that needs no other file, runs no script and fetches nothing. */
#include "harness/report/document.h"
#include "harness/support/output/escape.h"

#include <stdlib.h>
#include <string.h>

static void write_sentences(const char *id, const char *heading, texts sentences, FILE *out)
{
    if (sentences.count == 0)
        return;
    fprintf(out, "<section id=\"%s\">\n<h2>%s</h2>\n<ul>\n", id, heading);
    for (size_t i = 0; i < sentences.count; i++) {
        fputs("<li>", out);
        escape_html(sentences.at[i], out);
        fputs("</li>\n", out);
    }
    fputs("</ul>\n</section>\n", out);
}

static void write_tables(const char *id, const char *heading, const table *sheet, FILE *out)
{
    if (sheet)
        fprintf(out, "<h2 id=\"%s\">%s</h2>\n", id, heading);
    for (; sheet; sheet = sheet->next)
        table_write_html(sheet, out);
}

static void write_config(const cJSON *config, FILE *out)
{
    char *text = config ? cJSON_Print(config) : NULL;
    if (!text)
        return;
    fputs("<section id=\"config\">\n<h3>The config</h3>\n<pre>", out);
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        fprintf(out, "%*s", (int)strspn(line, "\t"), "");
        for (char *tab = line; (tab = strchr(tab, '\t'));)
            *tab = ' ';
        escape_html(line, out);
        fputc('\n', out);
    }
    fputs("</pre>\n</section>\n", out);
    free(text);
}

static void write_header(const document *report, FILE *out)
{
    fputs("<header>\n<h1>invbench report: ", out);
    escape_html(report->run.name, out);
    fputs("</h1>\n<p>", out);
    escape_html(report->run.machine.cpu, out);
    fputs(report->run.created ? " · " : "", out);
    escape_html(report->run.created, out);
    fputs("</p>\n<p>“The paper” is ", out);
    escape_html(report->printed.citation, out);
    fputs(".</p>\n<nav>", out);
    const struct {
        const char *id, *title;
        const void *content;
    } links[] = {{"verdicts", "Claims", report->claims},
                 {"warnings", "Warnings", report->run.warnings.at},
                 {"tables", "Tables", report->tables},
                 {"figures", "Figures", report->figures},
                 {"counters", "Counters", report->counters},
                 {"setup", "Set-up", report->setup}};
    for (size_t i = 0; i < INV_COUNT(links); i++)
        if (links[i].content)
            fprintf(out, "<a href=\"#%s\">%s</a> ", links[i].id, links[i].title);
    fputs("</nav>\n</header>\n", out);
}

void document_write_html(const document *report, FILE *out)
{
    page_write_head("invbench report: ", report->run.name, &report->style, out);
    write_header(report, out);
    fputs("<main>\n", out);
    write_tables("verdicts", "Claims", report->claims, out);
    write_sentences("warnings", "Warnings", report->run.warnings, out);
    write_tables("tables", "Tables", report->tables, out);
    page_write_figures(report->figures, out);
    write_tables("counters", "Counters", report->counters, out);
    write_tables("setup", "Set-up", report->setup, out);
    write_config(report->run.config, out);
    write_sentences("omissions", "Not in this report", report->omissions, out);
    fputs("</main>\n</body>\n</html>\n", out);
}
