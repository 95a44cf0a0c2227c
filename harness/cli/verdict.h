/* Judging two runs and writing the outcome, for compare and regress. */
#ifndef HARNESS_CLI_VERDICT_H
#define HARNESS_CLI_VERDICT_H

#include "harness/cli/thresholds.h"
#include "harness/support/wording.h"

// clang-format off
#define CLI_VERDICT_FLAGS \
    CLI_THRESHOLD_FLAGS, \
    {"all", NULL, "list every metric, not only those that moved", false}, \
    {"markdown", "FILE", "also write the table for a pull request", false}, \
    {"junit", "FILE", "also write JUnit XML", false}, \
    {"github-json", "FILE", "also write the new run for github-action-benchmark", false}, \
    {"bencher-json", "FILE", "also write the new run for Bencher", false}
// clang-format on

typedef struct cli_verdict {
    const char *folders[2]; /* of the old runs and of the new */
    const thresholds *limits;
    const char *out; /* gets each format that no flag gives a file; or NULL */
    texts notes;     /* for the table */
} cli_verdict;

/* Prints the table, writes the formats and returns the exit status. */
int cli_give_verdict(const cli_call *call, const cli_verdict *asked);
/* Removes what an earlier verdict wrote to `out`. */
void cli_remove_verdict(const char *out);

#endif
