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

/* Objects that are released together. All zero is empty. */
typedef struct arena {
    struct kept *last;
} arena;

/* Takes the memory over, and returns it. */
void *arena_keep(arena *self, void *memory);
/* Returns the array, moved if need be, with room for one more item, which is zeroed. */
void *arena_grow(arena *self, void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));
void arena_free(arena *self);
/* The new last item of an array that starts as NULL and 0. */
#define APPEND(arena, items, count)                                                                \
    ((items) = arena_grow(arena, (void *)(items), count, sizeof *(items)), &(items)[(count)++])

#endif
