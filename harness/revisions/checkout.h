/* Revisions of a git repository, in a temporary folder. */
#ifndef HARNESS_REVISIONS_CHECKOUT_H
#define HARNESS_REVISIONS_CHECKOUT_H

#include "harness/revisions/revision.h"
#include "harness/support/memory.h"

/* All zero is closed. */
typedef struct checkouts {
    const char *repository; /* a folder within it, or NULL for the current one */
    pid_t sweeper;
    int lifeline;
    arena memory;
} checkouts;

/* Sets each revision's commit. */
inv_status checkouts_resolve(checkouts *self, const char *const refs[REVISIONS],
                             revision both[REVISIONS], inv_error *error);
/* Checks both out, and sets each one's folder, cache and scratch. They are removed on closing, and
 * also if this process is killed. */
inv_status checkouts_open(checkouts *self, revision both[REVISIONS], inv_error *error);
void checkouts_close(checkouts *self);

#endif
