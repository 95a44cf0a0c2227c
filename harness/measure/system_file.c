/* A value follows its key after a colon or an equals sign, and may be in quotes. */
#include "harness/measure/system_file.h"

#include "harness/support/memory.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *system_line_value(const char *line, const char *key)
{
    if (strncmp(line, key, strlen(key)) != 0)
        return NULL;
    const char *start = line + strlen(key);
    start += strspn(start, " \t:=\"");
    return format_text("%.*s", (int)strcspn(start, "\"\n"), start);
}

char *system_value(const char *key, const char *path_format, ...)
{
    char path[PATH_MAX];
    va_list arguments;
    va_start(arguments, path_format);
    vsnprintf(path, sizeof path, path_format, arguments);
    va_end(arguments);
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    char *line = NULL;
    char *value = NULL;
    for (size_t room = 0; !value && getline(&line, &room, file) > 0;)
        value = system_line_value(line, key);
    free(line);
    fclose(file);
    return value;
}

bool system_value_holds(char *value, const char *part)
{
    bool holds = value && strstr(value, part);
    free(value);
    return holds;
}
