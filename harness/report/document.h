/* All that a report holds, and the three documents that show it. */
#ifndef HARNESS_REPORT_DOCUMENT_H
#define HARNESS_REPORT_DOCUMENT_H

#include "harness/report/paper.h"
#include "harness/support/output/page.h"
#include "harness/support/output/table.h"

typedef struct document {
    results run; /* its warnings also say what is unfair in it, and what failed */
    paper printed;
    table *claims, *tables, *counters, *setup;
    figure *figures;
    texts omissions;  /* what the report lacks, and why */
    inv_buffer style; /* the page's CSS */
} document;

void document_write_html(const document *report, FILE *out);
void document_write_markdown(const document *report, FILE *out);
/* Inputs the files in tables/ and figures/. */
void document_write_latex(const document *report, FILE *out);

#endif
