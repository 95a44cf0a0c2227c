/* The style and the figures are embedded. */
#include "harness/support/output/page.h"

#include "harness/support/input/text.h"
#include "harness/support/output/escape.h"
#include "harness/support/paths.h"

#include <stdlib.h>

enum { STYLE_MAX_BYTES = 1 << 20 };

inv_status page_read_style(inv_buffer *style, inv_error *error)
{
    char *path = path_of_data("plots/page.css");
    inv_status status = text_read_file(path, STYLE_MAX_BYTES, style, error);
    free(path);
    return status;
}

void page_write_head(const char *title, const char *name, const inv_buffer *style, FILE *out)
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
void page_write_figures(const figure *drawn, FILE *out)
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
