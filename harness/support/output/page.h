/* The parts of a page that needs no other file and fetches nothing. */
#ifndef HARNESS_SUPPORT_OUTPUT_PAGE_H
#define HARNESS_SUPPORT_OUTPUT_PAGE_H

#include "harness/support/output/plot.h"

inv_status page_read_style(inv_buffer *style, inv_error *error);
inv_status page_read_script(inv_buffer *script, inv_error *error);
/* The start of a page, up to its body. Its title is `title` and then `name`, which may be NULL. */
void page_write_head(const char *title, const char *name, const inv_buffer *style, FILE *out);
/* The same for a page that may run a script of its own. */
void page_write_scripted_head(const char *title, const char *name, const inv_buffer *style,
                              FILE *out);
/* Under the heading "Figures". */
void page_write_figures(const figure *drawn, FILE *out);
/* With no heading. */
void page_write_gallery(const figure *drawn, FILE *out);

#endif
