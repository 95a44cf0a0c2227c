/* Writes a report as one page that needs no other file, runs no script and fetches nothing. */
#include "harness/report/document.h"
#include "harness/report/writers/escape.h"
#include "harness/support/paths.h"
#include "harness/text/text.h"

#include <stdlib.h>
#include <string.h>

enum { STYLE_MAX_BYTES = 1 << 20 };

static void write_sentences(const char *id, const char *heading, const cJSON *sentences, FILE *out)
{
    if (!sentences->child)
        return;
    fprintf(out, "<section id=\"%s\">\n<h2>%s</h2>\n<ul>\n", id, heading);
    for (const cJSON *sentence = sentences->child; sentence; sentence = sentence->next) {
        fputs("<li>", out);
        escape_html(sentence->valuestring, out);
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

static void write_base64(const uint8_t *bytes, size_t size, FILE *out)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < size ? bytes[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            fputc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', out);
    }
}

/* As images, the figures cannot clash over the ids that gnuplot gives to each. */
void document_write_html_figures(const figure *drawn, FILE *out)
{
    if (!drawn)
        return;
    fputs("<h2 id=\"figures\">Figures</h2>\n<div class=\"figures\">\n", out);
    for (; drawn; drawn = drawn->next) {
        fprintf(out, "<figure id=\"%s\"><img alt=\"%s\" src=\"data:image/svg+xml;base64,",
                drawn->name, drawn->name);
        write_base64(drawn->svg.data, drawn->svg.size, out);
        fputs("\">\n<figcaption>", out);
        escape_html(drawn->caption, out);
        fputs("</figcaption></figure>\n", out);
    }
    fputs("</div>\n", out);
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
    const cJSON *root = report->run.file.root;
    fputs("<header>\n<h1>invbench report: ", out);
    escape_html(report->run.name, out);
    fputs("</h1>\n<p>", out);
    escape_html(json_string(json_member(root, "machine"), "cpu"), out);
    fputs(json_string(root, "created") ? " · " : "", out);
    escape_html(json_string(root, "created"), out);
    fputs("</p>\n<p>“The paper” is ", out);
    escape_html(json_string(report->printed.numbers.root, "source"), out);
    fputs(".</p>\n<nav>", out);
    const struct {
        const char *id, *title;
        const void *content;
    } links[] = {{"verdicts", "Claims", report->claims},
                 {"warnings", "Warnings", report->warnings->child},
                 {"tables", "Tables", report->tables},
                 {"figures", "Figures", report->figures},
                 {"counters", "Counters", report->counters},
                 {"setup", "Set-up", report->setup}};
    for (size_t i = 0; i < INV_COUNT(links); i++)
        if (links[i].content)
            fprintf(out, "<a href=\"#%s\">%s</a> ", links[i].id, links[i].title);
    fputs("</nav>\n</header>\n", out);
}

inv_status document_read_style(inv_buffer *style, inv_error *error)
{
    char *path = path_of_data("plots/page.css");
    inv_status status = text_read_file(path, STYLE_MAX_BYTES, style, error);
    free(path);
    return status;
}

void document_write_html_head(const char *title, const char *name, const inv_buffer *style,
                              FILE *out)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" "
          "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
          "<title>",
          out);
    escape_html(title, out);
    escape_html(name, out);
    fprintf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n", (const char *)style->data);
}

void document_write_html(const document *report, FILE *out)
{
    document_write_html_head("invbench report: ", report->run.name, &report->style, out);
    write_header(report, out);
    fputs("<main>\n", out);
    write_tables("verdicts", "Claims", report->claims, out);
    write_sentences("warnings", "Warnings", report->warnings, out);
    write_tables("tables", "Tables", report->tables, out);
    document_write_html_figures(report->figures, out);
    write_tables("counters", "Counters", report->counters, out);
    write_tables("setup", "Set-up", report->setup, out);
    write_config(json_member(report->run.file.root, "config"), out);
    write_sentences("omissions", "Not in this report", report->omissions, out);
    fputs("</main>\n</body>\n</html>\n", out);
}
