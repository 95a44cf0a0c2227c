/* Reads values from the text files of /proc, /sys and /etc. */
#ifndef HARNESS_MEASURE_SYSTEM_FILE_H
#define HARNESS_MEASURE_SYSTEM_FILE_H

#include "base/error.h"

/* What follows `key` on the first line that starts with it, as a new string; NULL if there is none.
 * The key "" gives the first line. */
char *system_value(const char *key, const char *path_format, ...) INV_PRINTF(2, 3);
/* Whether the value has `part` in it. Frees the value, which may be NULL. */
bool system_value_holds(char *value, const char *part);
/* The value on this line, if the line starts with `key`; otherwise NULL. */
char *system_line_value(const char *line, const char *key);

#endif
