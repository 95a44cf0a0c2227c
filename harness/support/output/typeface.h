/* Estimates how wide text is, where a figure or a table is laid out before it is typeset. */
#ifndef HARNESS_SUPPORT_OUTPUT_TYPEFACE_H
#define HARNESS_SUPPORT_OUTPUT_TYPEFACE_H

#include <stdbool.h>

/* Each is the widest of the usual fonts of its kind, so what fits it fits the others. */
typedef enum typeface {
    TYPEFACE_SANS, /* DejaVu Sans */
    TYPEFACE_TEX   /* Computer Modern at 8 points */
} typeface;

/* Of printable text, in ems; 0 for NULL. */
double typeface_width(typeface face, bool bold, const char *text);

#endif
