/* All that a report holds, and the documents that show it. */
#ifndef HARNESS_REPORT_DOCUMENT_H
#define HARNESS_REPORT_DOCUMENT_H

#include "harness/report/paper.h"
#include "harness/report/view.h"
#include "harness/support/output/page.h"
#include "harness/support/output/table.h"

typedef enum chapter_kind {
    CHAPTER_OVERVIEW,
    CHAPTER_WARNINGS,
    CHAPTER_METHODS,
    CHAPTER_CLAIMS,
    CHAPTER_PAPER,
    CHAPTER_DETAILS,
    CHAPTER_SETUP,
    CHAPTER_OMISSIONS,
    CHAPTERS
} chapter_kind;

/* A document shows its sentences, its tables and then its figures. */
typedef struct chapter {
    const char *id, *heading;
    texts sentences;
    table *tables;
    figure *figures;
} chapter;

typedef struct document {
    results run; /* its warnings also say what is unfair in it, and what failed */
    view shown;
    paper printed;
    chapter chapters[CHAPTERS];         /* by kind */
    const chapter *order[CHAPTERS + 1]; /* those that hold something, as they are read; then NULL */
    table *glance;                      /* the overview without ratios, for the summary; or NULL */
    table *no_claims;         /* the table of claims if it has no row, which only scripts read */
    const char *trouble;      /* why figures are missing, or NULL */
    inv_buffer style, script; /* of the page */
} document;

/* Makes all but the figures, from the results in the folder. Free it even after a failure. */
inv_status document_build(document *report, const char *folder, experiment_list known,
                          const report_options *options, inv_error *error);
/* Sets `order`, once the figures are drawn. */
void document_order(document *report);
void document_free(document *report);

void document_write_html(const document *report, FILE *out);
void document_write_markdown(const document *report, FILE *out);
/* Inputs the files in tables/ and figures/. */
void document_write_latex(const document *report, FILE *out);
/* To standard output: at most 60 lines of 100 columns, which end with `path`, that of the page. */
void document_print_summary(const document *report, const char *path);

#endif
