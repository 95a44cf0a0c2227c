/* The report, as the commands write it. */
#ifndef HARNESS_CLI_PUBLISH_H
#define HARNESS_CLI_PUBLISH_H

#include "harness/cli/command.h"
#include "harness/run/options.h"

// clang-format off
#define CLI_PRINT_FLAG {"print", "summary|all", "a screenful or every table (default: summary at a terminal)", false}
// clang-format on

/* What writes the report of a run, and prints what CLI_PRINT_FLAG asks for. */
run_publisher *cli_publisher(const cli_call *call);

#endif
