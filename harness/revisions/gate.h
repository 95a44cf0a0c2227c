/* Builds and measures two revisions of a repository, for `invbench regress` to compare. */
#ifndef HARNESS_REVISIONS_GATE_H
#define HARNESS_REVISIONS_GATE_H

#include "harness/config/measure.h"
#include "harness/regress/thresholds.h"
#include "harness/revisions/checkout.h"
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

    revision both[REVISIONS];
    texts notes; /* sentences on what was done */
    json_file config_file;
    measure_config measure;
    checkouts work;
    arena memory;
} gate;

/* Checks the refs, the config and `out`, and removes none of an earlier call's results. */
inv_status gate_prepare(gate *self, inv_error *error);
/* Leaves the runs of each revision in its `out`. */
inv_status gate_measure(gate *self, inv_error *error);
void gate_free(gate *self);

#endif
