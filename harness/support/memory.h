/* Memory for the program's small objects. Running out of it ends the program with a message and
 * status 1, so these never return NULL; cJSON allocates the same way. Anything that grows with a
 * collection uses malloc or an inv_buffer, and reports a failure as an error. */
#ifndef HARNESS_SUPPORT_MEMORY_H
#define HARNESS_SUPPORT_MEMORY_H

#include "base/error.h"

/* Zeroed. Release with free. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
/* A new string. Release with free. */
char *format_text(const char *format, ...) INV_PRINTF(1, 2) __attribute__((returns_nonnull));

#endif
