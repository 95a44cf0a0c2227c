/* One of the two revisions that `invbench regress` compares, and the commands that run for it. */
#ifndef HARNESS_REVISIONS_REVISION_H
#define HARNESS_REVISIONS_REVISION_H

#include "base/error.h"

#include <sys/types.h>

enum { OLD, NEW, REVISIONS };

typedef struct revision {
    const char *name; /* "old" or "new" */
    const char *commit;
    const char *folder;  /* where it is checked out */
    const char *program; /* the invbench that measures it */
    const char *config;
    const char *out;             /* for its runs and its logs */
    const char *cache, *scratch; /* for its indexes; for other passing files */
} revision;

/* Starts a command with INVBENCH_REVISION set, as process_start does. What it prints replaces the
 * file `log`, a name within `out`. */
inv_status revision_start(const revision *self, const char *const *words, const char *folder,
                          int input, const char *log, pid_t *child, inv_error *error);
/* The same, with no input, and waits for its exit status. */
inv_status revision_run(const revision *self, const char *const *words, const char *folder,
                        const char *log, int *exit_status, inv_error *error);
/* Prints the end of the log, and fails with "the old revision (COMMIT) `what`". */
inv_status revision_fail(const revision *self, const char *what, const char *log, inv_error *error);

/* Makes the run OUT/NAME/`number`: a whole one or, `once`, that of sampler_run_once. A method that
 * fails is no failure here, since the comparison will name it. */
inv_status revision_measure(const revision *self, unsigned number, bool once, inv_error *error);

#endif
