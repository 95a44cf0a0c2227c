/* Writes any text so that it stays text in each format. */
#ifndef HARNESS_SUPPORT_OUTPUT_ESCAPE_H
#define HARNESS_SUPPORT_OUTPUT_ESCAPE_H

#include <stdio.h>

/* Each writes nothing for NULL. */
void escape_html(const char *text, FILE *out);
void escape_markdown(const char *text, FILE *out);
/* For pdflatex with any font encoding. A character that it lacks is written as [U+XXXX]. */
void escape_latex(const char *text, FILE *out);
/* One whole field, which no spreadsheet takes for a formula. */
void escape_csv(const char *text, FILE *out);
/* One whole field of a tab-separated data file, as gnuplot reads it. */
void escape_gnuplot(const char *text, FILE *out);

#endif
