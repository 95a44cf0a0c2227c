/* The style and the figures are embedded. */
#include "harness/support/output/page.h"

#include "harness/support/input/text.h"
#include "harness/support/output/escape.h"
#include "harness/support/paths.h"

#include <stdlib.h>

enum { DATA_MAX_BYTES = 1 << 20 };

static inv_status read_data(const char *name, inv_buffer *text, inv_error *error)
{
    char *path = path_of_data(name);
    inv_status status = text_read_file(path, DATA_MAX_BYTES, text, error);
    free(path);
    return status;
}

inv_status page_read_style(inv_buffer *style, inv_error *error)
{
    return read_data("plots/page.css", style, error);
}

inv_status page_read_script(inv_buffer *script, inv_error *error)
{
    return read_data("plots/page.js", script, error);
}

static void write_head(const char *title, const char *name, const inv_buffer *style,
                       const char *policy, FILE *out)
{
    fprintf(out,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" "
            "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'%s\">\n<title>",
            policy);
    escape_html(title, out);
    escape_html(name, out);
    fprintf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n", (const char *)style->data);
}

void page_write_head(const char *title, const char *name, const inv_buffer *style, FILE *out)
{
    write_head(title, name, style, "", out);
}

void page_write_scripted_head(const char *title, const char *name, const inv_buffer *style,
                              FILE *out)
{
    write_head(title, name, style, "; script-src 'unsafe-inline'", out);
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

/* As images, gnuplot's drawings cannot clash over the ids that it gives to each. */
static void write_drawing(const figure *drawn, FILE *out)
{
    if (drawn->markup) {
        fputs("<h3>", out);
        escape_html(drawn->title, out);
        fprintf(out, "</h3>\n%s", drawn->markup);
        return;
    }
    fprintf(out, "<img alt=\"%s\" src=\"data:image/svg+xml;base64,", drawn->name);
    write_base64(drawn->svg.data, drawn->svg.size, out);
    fputs("\">\n", out);
}

void page_write_gallery(const figure *drawn, FILE *out)
{
    if (!drawn)
        return;
    fputs("<div class=\"figures\">\n", out);
    for (; drawn; drawn = drawn->next) {
        fprintf(out, "<figure id=\"%s\">", drawn->name);
        write_drawing(drawn, out);
        fputs("<figcaption>", out);
        escape_html(drawn->number, out);
        fputs(drawn->number ? ". " : "", out);
        escape_html(drawn->caption, out);
        fputs("</figcaption></figure>\n", out);
    }
    fputs("</div>\n", out);
}

void page_write_figures(const figure *drawn, FILE *out)
{
    fputs(drawn ? "<h2 id=\"figures\">Figures</h2>\n" : "", out);
    page_write_gallery(drawn, out);
}
