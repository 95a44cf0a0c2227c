/* Shows how a method cuts one list: a table of its partitions, and its Figure 2. */
#ifndef HARNESS_CLI_EXPLANATION_H
#define HARNESS_CLI_EXPLANATION_H

#include "harness/experiments/gain.h"

typedef struct explanation {
    const inv_registry *registry;
    const inv_method *method;
    gain_stretch stretch;   /* the table covers the whole list, and the figure this stretch */
    const char *collection; /* as the reader should see it */
    const char *word;       /* the term's, or NULL */
    const char *folder;     /* for the figure */
} explanation;

/* Prints the table to standard output. A missing gnuplot gets a message and is no failure. */
inv_status explanation_write(const explanation *subject, inv_error *error);

#endif
