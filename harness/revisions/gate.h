/* Builds and measures two revisions of a repository, for `invbench regress` to compare. */
#ifndef HARNESS_REVISIONS_GATE_H
#define HARNESS_REVISIONS_GATE_H

#include "harness/regress/thresholds.h"
#include "harness/revisions/revision.h"
#include "harness/support/wording.h"

typedef struct gate {
    const char *refs[REVISIONS];
    const char *repository; /* NULL: that of the current folder */
    const char *build, *config;
    const char *program;  /* within a revision; NULL: build/invbench if it has one, or else this */
    const char *out;      /* an existing folder, which gets the runs in old/ and new/ */
    unsigned runs;        /* if not 0, whole runs are made in place of interleaving */
    double extra_seconds; /* as in an interleaving */
    thresholds *limits;   /* become fine ones if the revisions are interleaved */

    texts notes; /* sentences on what was done */
    arena memory;
} gate;

/* Free the memory afterwards. */
inv_status gate_measure(gate *self, inv_error *error);

#endif
