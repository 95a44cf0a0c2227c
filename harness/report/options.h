/* What a reader asks of a report. */
#ifndef HARNESS_REPORT_OPTIONS_H
#define HARNESS_REPORT_OPTIONS_H

#include "harness/support/wording.h"

/* All zero gives every method, in the style of the page, and prints every table. */
typedef struct report_options {
    /* Each text is a list with commas of methods' names, their labels, or names of sweeps. */
    texts methods;        /* those to show, in this order; all, if it is empty */
    texts highlight;      /* if it is empty, the user's own; "none" for none */
    const char *baseline; /* NULL for the run's */
    bool for_paper;
    bool summary; /* print a screenful in place of the tables */
} report_options;

#endif
