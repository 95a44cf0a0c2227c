/* Tags in SGML and XML as test collections write them: seldom well-formed, in either letter case.
 */
#ifndef HARNESS_TEXT_MARKUP_H
#define HARNESS_TEXT_MARKUP_H

#include "harness/support/input/span.h"

typedef struct markup_tag {
    span whole; /* from < to > */
    span name, attributes;
    bool closing;
} markup_tag;

/* Whether the text starts with a tag. */
bool markup_tag_at(span text, markup_tag *tag);
/* Takes everything up to and including the next tag from `rest`, or all of it if there is none.
 * Comments, declarations and CDATA sections hold no tags. */
bool markup_next_tag(span *rest, markup_tag *tag);
/* The same for the next opening tag with this name. */
bool markup_find_tag(span *rest, const char *name, markup_tag *tag);
/* The value of an attribute, in quotes or not; empty if it is absent. */
span markup_attribute(const markup_tag *tag, const char *name);

/* Whether the first bytes of a file are markup, and not text that happens to start with "<". If so,
 * gives its first tag. */
bool markup_detect(span start, markup_tag *first);
/* Whether that tag starts a web page. */
bool markup_is_html(const markup_tag *first);

#endif
