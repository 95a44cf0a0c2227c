/* The parts of a page that needs no other file, runs no script and fetches nothing. */
#ifndef HARNESS_SUPPORT_OUTPUT_PAGE_H
#define HARNESS_SUPPORT_OUTPUT_PAGE_H

#include "harness/support/output/plot.h"

inv_status page_read_style(inv_buffer *style, inv_error *error);
/* The start of a page, up to its body. Its title is `title` and then `name`, which may be NULL. */
void page_write_head(const char *title, const char *name, const inv_buffer *style, FILE *out);
void page_write_figures(const figure *drawn, FILE *out);

#endif
