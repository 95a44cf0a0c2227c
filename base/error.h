/* Filling an inv_error. Each macro evaluates to the status, so that a failure is one return. */
#ifndef INV_BASE_ERROR_H
#define INV_BASE_ERROR_H

#include <invbench/plugin.h>

#define INV_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define INV_COUNT(array) (sizeof(array) / sizeof((array)[0]))

void inv_error_set(inv_error *error, const char *format, ...) INV_PRINTF(2, 3);
/* The same, followed by ": " and the text of errno. */
void inv_error_set_errno(inv_error *error, const char *format, ...) INV_PRINTF(2, 3);
/* Puts the context and ": " before the message. */
void inv_error_prefix(inv_error *error, const char *format, ...) INV_PRINTF(2, 3);
void inv_error_append(inv_error *error, const char *format, ...) INV_PRINTF(2, 3);

#define INV_FAIL(error, ...) (inv_error_set(error, __VA_ARGS__), (inv_status)INV_ERROR_INPUT)
#define INV_FAIL_PLUGIN(error, ...)                                                                \
    (inv_error_set(error, __VA_ARGS__), (inv_status)INV_ERROR_PLUGIN)
#define INV_FAIL_ERRNO(error, ...)                                                                 \
    (inv_error_set_errno(error, __VA_ARGS__), (inv_status)INV_ERROR_SYSTEM)
#define INV_FAIL_MEMORY(error) (inv_error_set(error, "out of memory"), (inv_status)INV_ERROR_MEMORY)

/* Returns from the calling function if the call fails. */
#define INV_TRY(call)                                                                              \
    do {                                                                                           \
        inv_status inv_tried = (call);                                                             \
        if (inv_tried != INV_OK)                                                                   \
            return inv_tried;                                                                      \
    } while (0)

#endif
