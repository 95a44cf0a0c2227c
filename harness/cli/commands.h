/* The commands, in the order of the help text. Each is defined as cli_NAME in NAME.c. */
#ifndef HARNESS_CLI_COMMANDS_H
#define HARNESS_CLI_COMMANDS_H

#include "harness/cli/command.h"

// clang-format off
#define CLI_COMMANDS(COMMAND) \
    COMMAND(run) \
    COMMAND(report) \
    COMMAND(compare) \
    COMMAND(regress) \
    COMMAND(history) \
    COMMAND(merge) \
    COMMAND(slurm) \
    COMMAND(import) \
    COMMAND(export) \
    COMMAND(generate) \
    COMMAND(reorder) \
    COMMAND(build) \
    COMMAND(verify) \
    COMMAND(query) \
    COMMAND(search) \
    COMMAND(explain) \
    COMMAND(new_plugin) \
    COMMAND(check_plugin) \
    COMMAND(list) \
    COMMAND(doctor) \
    COMMAND(sampler) \
    COMMAND(counted_pass)
// clang-format on

#define CLI_DECLARE(name) extern const cli_command cli_##name;
CLI_COMMANDS(CLI_DECLARE)

#endif
