/* Parses a command's flags and operands, and prints its help. */
#include "harness/cli/command.h"

#include "base/suggest.h"
#include "harness/support/message.h"
#include "harness/support/number.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 26 };

static void print_help(const cli_command *command)
{
    printf("Usage: invbench %s%s%s", command->name, *command->operands ? " " : "",
           command->operands);
    for (const cli_flag *flag = command->flags; flag && flag->name; flag++)
        if (flag->required)
            printf(" --%s %s", flag->name, flag->value);
    printf(" [OPTION...]\n\n%s.\n", command->summary);
    if (command->details)
        printf("\n%s\n", command->details);
    printf("\nOptions:\n");
    for (const cli_flag *flag = command->flags; flag && flag->name; flag++) {
        int width = printf("  --%s %s", flag->name, flag->value ? flag->value : "");
        if (width > HELP_COLUMN - 2) {
            putchar('\n');
            width = 0;
        }
        printf("%*s%s\n", HELP_COLUMN - width, "", flag->help);
    }
    printf("%-*sprint this text\n\nExample:\n  %s\n", HELP_COLUMN, "  --help", command->example);
}

static bool is_choice(const char *choices, const char *value)
{
    for (const char *at = choices;; at++) {
        size_t length = strcspn(at, "|");
        if (length == strlen(value) && strncmp(at, value, length) == 0)
            return true;
        at += length;
        if (!*at)
            return false;
    }
}

static inv_status find_flag(const cli_command *command, const char *word, const cli_flag **found,
                            inv_error *error)
{
    const char *name = word + strspn(word, "-");
    char typed[64];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(name, "="), name);
    inv_suggestion suggestion = {.typed = typed};
    for (const cli_flag *flag = command->flags; flag && flag->name; flag++) {
        if (name == word + 2 && strcmp(typed, flag->name) == 0) {
            *found = flag;
            return INV_OK;
        }
        inv_suggestion_offer(&suggestion, flag->name);
    }
    inv_error_set(error, "unknown option \"%s\"", word);
    inv_suggestion_append(&suggestion, error);
    return INV_ERROR_INPUT;
}

/* Takes words[*at], and the next word if that is its value. */
static inv_status parse_flag(cli_call *call, int count, char **words, int *at, inv_error *error)
{
    const cli_flag *flag = NULL;
    INV_TRY(find_flag(call->command, words[*at], &flag, error));
    const char *equals = strchr(words[*at], '=');
    const char *value = "";
    if (!flag->value && equals)
        return INV_FAIL(error, "--%s takes no value", flag->name);
    if (flag->value) {
        if (equals || *at + 1 < count)
            value = equals ? equals + 1 : words[++*at];
        if (!*value)
            return INV_FAIL(error, "--%s needs a value: %s", flag->name, flag->value);
        if (strchr(flag->value, '|') && !is_choice(flag->value, value))
            return INV_FAIL(error, "--%s takes %s, not \"%s\"", flag->name, flag->value, value);
    }
    call->given[call->given_count++] = (cli_given){flag, value};
    return INV_OK;
}

static inv_status parse(cli_call *call, int count, char **words, inv_error *error)
{
    const cli_command *command = call->command;
    bool only_operands = false;
    for (int at = 0; at < count; at++) {
        if (only_operands || words[at][0] != '-' || !words[at][1])
            call->operands[call->operand_count++] = words[at];
        else if (strcmp(words[at], "--") == 0)
            only_operands = true;
        else
            INV_TRY(parse_flag(call, count, words, &at, error));
    }
    if (call->operand_count < command->least_operands)
        return INV_FAIL(error, "expected %s", command->operands);
    if (call->operand_count > command->most_operands)
        return INV_FAIL(error, "unexpected \"%s\"", call->operands[command->most_operands]);
    for (const cli_flag *flag = command->flags; flag && flag->name; flag++)
        if (flag->required && !cli_value(call, flag->name))
            return INV_FAIL(error, "--%s %s is required", flag->name, flag->value);
    return INV_OK;
}

int cli_execute(const cli_command *command, int count, char **words)
{
    for (int at = 0; at < count && strcmp(words[at], "--") != 0; at++) {
        if (strcmp(words[at], "--help") == 0 || strcmp(words[at], "-h") == 0) {
            print_help(command);
            return CLI_SUCCESS;
        }
    }
    cli_call call = {.command = command,
                     .operands = calloc((size_t)count + 1, sizeof *call.operands),
                     .given = calloc((size_t)count + 1, sizeof *call.given)};
    inv_error error;
    int result;
    if (!call.operands || !call.given)
        result = cli_finish(INV_FAIL_MEMORY(&error), &error);
    else if (parse(&call, count, words, &error) != INV_OK)
        result = cli_usage_error(&call, "%s", error.message);
    else
        result = command->run(&call);
    free((void *)call.operands);
    free(call.given);
    return result;
}

const char *cli_value_at(const cli_call *call, const char *flag, size_t number)
{
    for (size_t i = 0; i < call->given_count; i++)
        if (strcmp(call->given[i].flag->name, flag) == 0 && number-- == 0)
            return call->given[i].value;
    return NULL;
}

const char *cli_value(const cli_call *call, const char *flag)
{
    for (size_t i = call->given_count; i-- > 0;)
        if (strcmp(call->given[i].flag->name, flag) == 0)
            return call->given[i].value;
    return NULL;
}

bool cli_flag_is(const cli_call *call, const char *flag, const char *value)
{
    return cli_value(call, flag) && strcmp(cli_value(call, flag), value) == 0;
}

size_t cli_choice(const cli_call *call, const char *flag, const char *const *words,
                  size_t otherwise)
{
    for (size_t i = 0; words[i]; i++)
        if (cli_flag_is(call, flag, words[i]))
            return i;
    return otherwise;
}

bool cli_real(const cli_call *call, const char *flag, double least, double most, double *number)
{
    const char *text = cli_value(call, flag);
    char *end = NULL;
    double value = text ? strtod(text, &end) : *number;
    if (text && (end == text || *end || !(value >= least && value <= most))) {
        cli_usage_error(call, "--%s needs a number from %g to %g, not \"%s\"", flag, least, most,
                        text);
        return false;
    }
    *number = value;
    return true;
}

bool cli_number(const cli_call *call, const char *flag, uint64_t least, uint64_t most,
                uint64_t *number)
{
    const char *text = cli_value(call, flag);
    if (!text || (number_parse(text, strlen(text), number) && *number >= least && *number <= most))
        return true;
    cli_usage_error(call, "--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not \"%s\"",
                    flag, least, most, text);
    return false;
}

int cli_usage_error(const cli_call *call, const char *format, ...)
{
    inv_error error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    message("invbench %s: %s", call->command->name, error.message);
    message("Try \"invbench %s --help\".", call->command->name);
    return CLI_USAGE;
}

int cli_finish(inv_status status, const inv_error *error)
{
    if (status == INV_OK)
        return CLI_SUCCESS;
    message("invbench: %s", error->message);
    return CLI_FAILURE;
}
