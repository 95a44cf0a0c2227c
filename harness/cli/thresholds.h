/* The flags that set thresholds, for compare and history. */
#ifndef HARNESS_CLI_THRESHOLDS_H
#define HARNESS_CLI_THRESHOLDS_H

#include "harness/cli/command.h"
#include "harness/regress/thresholds.h"

// clang-format off
#define CLI_THRESHOLD_FLAGS \
    {"threshold", "RULE", "[METHOD:]METRIC=PERCENT, or =off; may be repeated", false}, \
    {"thresholds", "FILE", "such rules as JSON", false}
// clang-format on

/* Returns an exit status, having printed any error. Free the thresholds either way. */
int cli_read_thresholds(const cli_call *call, thresholds *limits);

#endif
