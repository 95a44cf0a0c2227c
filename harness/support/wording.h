/* Text for people to read: users' names made printable, and numbers. Returned strings are new. */
#ifndef HARNESS_SUPPORT_WORDING_H
#define HARNESS_SUPPORT_WORDING_H

#include "harness/support/memory.h"

#include <stdarg.h>
#include <stdio.h>

/* Valid UTF-8 on one line: control characters, marks that reorder text and stray bytes become \xNN.
 */
char *wording_printable(const char *text);
/* The same, with the middle left out if it is over `columns` wide. */
char *wording_shortened(const char *text, size_t columns);
/* Takes one character off printable text. */
uint32_t wording_next(const char **text);
/* The terminal columns that printable text takes. */
size_t wording_width(const char *text);
/* The bytes of printable text that fit a line of `columns`, broken at a blank where it can be. */
size_t wording_line(const char *text, size_t columns);

/* 1234567 as "1,234,567", and NAN as "n/a". */
char *wording_count(double count);
/* Formats, and makes the result printable. */
char *wording_format(const char *format, va_list arguments) INV_PRINTF(1, 0);
/* Adds printable text to a list that starts as NULL, with the separator before all but its first
 * item. */
void wording_append(char **list, const char *separator, const char *format, ...) INV_PRINTF(3, 4);

typedef struct texts {
    const char **at;
    size_t count;
} texts;

/* Adds a printable sentence, unless the list has it already. */
void wording_remark(arena *memory, texts *list, const char *format, ...) INV_PRINTF(3, 4);
/* The texts with ", " between them; NULL if there are none. */
char *wording_join(texts list);

/* strcmp == 0, where NULL equals nothing. */
bool wording_is(const char *text, const char *other);

#endif
