/* A command of the invbench program, declared as data from which parsing and help follow. A new
 * command is one file here and one line in commands.h. */
#ifndef HARNESS_CLI_COMMAND_H
#define HARNESS_CLI_COMMAND_H

#include "base/error.h"

enum cli_exit { CLI_SUCCESS = 0, CLI_FAILURE = 1, CLI_USAGE = 2, CLI_REGRESSION = 3 };

typedef struct cli_flag {
    const char *name; /* without the dashes; NULL ends a list of flags */
    /* What help calls its value, or NULL if it takes none. With "a|b", only those are accepted. */
    const char *value;
    const char *help;
    bool required;
} cli_flag;

typedef struct cli_call cli_call;

typedef struct cli_command {
    const char *name;
    const char *operands; /* for help: "FILE BASE" */
    size_t least_operands, most_operands;
    const char *summary; /* one short line */
    const char *details; /* lines of up to 80 columns, or NULL */
    const char *example;
    const cli_flag *flags; /* or NULL */
    int (*run)(const cli_call *call);
    bool internal; /* the program starts it itself, so help does not list it */
} cli_command;

typedef struct cli_given {
    const cli_flag *flag;
    const char *value; /* "" for a flag without one */
} cli_given;

struct cli_call {
    const cli_command *command;
    const char **operands;
    size_t operand_count;
    cli_given *given;
    size_t given_count;
};

/* Parses the words after the command's name, and runs it or prints its help. */
int cli_execute(const cli_command *command, int count, char **words);

/* The last value given for a flag, or NULL. */
const char *cli_value(const cli_call *call, const char *flag);
/* Value `number` of a flag that may be repeated; NULL past the last. */
const char *cli_value_at(const cli_call *call, const char *flag, size_t number);
bool cli_flag_is(const cli_call *call, const char *flag, const char *value);
/* The number of the flag's value among `words`, which NULL ends; `otherwise` if it is absent. */
size_t cli_choice(const cli_call *call, const char *flag, const char *const *words,
                  size_t otherwise);
/* Leaves `*number` alone if the flag is absent. If its value is not a whole number in the range,
 * prints a usage error and returns false. */
bool cli_number(const cli_call *call, const char *flag, uint64_t least, uint64_t most,
                uint64_t *number);
/* The same for any number. */
bool cli_real(const cli_call *call, const char *flag, double least, double most, double *number);

/* Prints the message and where to find help, and returns CLI_USAGE. */
int cli_usage_error(const cli_call *call, const char *format, ...) INV_PRINTF(2, 3);
/* Prints the error, if there was one, and returns the exit status. */
int cli_finish(inv_status status, const inv_error *error);

#endif
