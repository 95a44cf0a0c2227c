/* Formats error messages. One that outgrows its buffer is cut short. */
#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

INV_PRINTF(3, 0)
static void write_at(inv_error *error, size_t at, const char *format, va_list arguments)
{
    vsnprintf(error->message + at, sizeof error->message - at, format, arguments);
}

void inv_error_set(inv_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_at(error, 0, format, arguments);
    va_end(arguments);
}

void inv_error_append(inv_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_at(error, strlen(error->message), format, arguments);
    va_end(arguments);
}

void inv_error_set_errno(inv_error *error, const char *format, ...)
{
    int cause = errno;
    va_list arguments;
    va_start(arguments, format);
    write_at(error, 0, format, arguments);
    va_end(arguments);
    inv_error_append(error, ": %s", strerror(cause));
}

void inv_error_prefix(inv_error *error, const char *format, ...)
{
    inv_error cause = *error;
    va_list arguments;
    va_start(arguments, format);
    write_at(error, 0, format, arguments);
    va_end(arguments);
    inv_error_append(error, ": %s", cause.message);
}
