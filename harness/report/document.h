/* All that a report holds, and the three documents that show it. */
#ifndef HARNESS_REPORT_DOCUMENT_H
#define HARNESS_REPORT_DOCUMENT_H

#include "harness/report/figures/plot.h"
#include "harness/report/paper.h"
#include "harness/report/table.h"

typedef struct document {
    results run;
    paper printed;
    table *claims, *tables, *counters, *setup;
    figure *figures;
    cJSON *warnings;  /* strings: what may have disturbed the measurement, and what failed */
    cJSON *omissions; /* strings: what the report lacks, and why */
    inv_buffer style; /* the page's CSS */
} document;

/* Reads the CSS of a page. */
inv_status document_read_style(inv_buffer *style, inv_error *error);
/* The start of a page, up to its body. Its title is `title` and then `name`, which may be NULL. */
void document_write_html_head(const char *title, const char *name, const inv_buffer *style,
                              FILE *out);

void document_write_html(const document *report, FILE *out);
/* The part of that page that shows a list of figures. */
void document_write_html_figures(const figure *drawn, FILE *out);
void document_write_markdown(const document *report, FILE *out);
/* Inputs the files in tables/ and figures/. */
void document_write_latex(const document *report, FILE *out);

#endif
