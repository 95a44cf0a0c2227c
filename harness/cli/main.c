/* Finds the command that the first word names. */
#include "base/suggest.h"
#include "harness/cli/commands.h"
#include "harness/support/message.h"

#include <invbench/invbench.h>
#include <stdio.h>
#include <string.h>

#define CLI_ADDRESS(name) &cli_##name,
static const cli_command *const commands[] = {CLI_COMMANDS(CLI_ADDRESS) NULL};

static void print_help(FILE *out)
{
    fputs("Usage: invbench COMMAND [ARGUMENT...]\n\n"
          "A benchmark for inverted-index compression.\n\nCommands:\n",
          out);
    for (const cli_command *const *command = commands; *command; command++)
        if (!(*command)->internal)
            fprintf(out, "  %-14s%s\n", (*command)->name, (*command)->summary);
    fputs("\nOptions:\n"
          "  --help        print this text; after a command, that command's\n"
          "  --version     print the version\n\n"
          "Exit status: 0 success, 1 bad input or a failed check, 2 wrong usage,\n"
          "3 a regression.\n\nExample:\n  invbench run configs/quick.json\n",
          out);
}

static int dispatch(int count, char **words)
{
    if (count < 2) {
        print_help(stderr);
        return CLI_USAGE;
    }
    char *asked[] = {words[0], words[count - 1], "--help"};
    if (count == 3 && strcmp(words[1], "help") == 0)
        words = asked;
    if (!strcmp(words[1], "--help") || !strcmp(words[1], "-h") || !strcmp(words[1], "help")) {
        print_help(stdout);
        return CLI_SUCCESS;
    }
    if (strcmp(words[1], "--version") == 0) {
        printf("invbench %s\n", inv_version());
        return CLI_SUCCESS;
    }
    inv_suggestion suggestion = {.typed = words[1]};
    for (const cli_command *const *command = commands; *command; command++) {
        if (strcmp(words[1], (*command)->name) == 0)
            return cli_execute(*command, count - 2, words + 2);
        if (!(*command)->internal)
            inv_suggestion_offer(&suggestion, (*command)->name);
    }
    inv_error error;
    inv_error_set(&error, "unknown command \"%s\"", words[1]);
    inv_suggestion_append(&suggestion, &error);
    message("invbench: %s", error.message);
    message("Try \"invbench --help\".");
    return CLI_USAGE;
}

int main(int count, char **words)
{
    int result = dispatch(count, words);
    inv_error error;
    if (fflush(stdout) != 0 || ferror(stdout))
        return cli_finish(INV_FAIL_ERRNO(&error, "cannot write to standard output"), &error);
    return result;
}
