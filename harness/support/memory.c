/* Allocation that ends the program when it fails. */
#include "harness/support/memory.h"

#include <cJSON.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *memory)
{
    if (!memory) {
        fputs("invbench: out of memory\n", stderr);
        _Exit(1);
    }
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return checked(calloc(count ? count : 1, size ? size : 1));
}

void *reallocate(void *memory, size_t count, size_t size)
{
    return checked(reallocarray(memory, count ? count : 1, size ? size : 1));
}

char *format_text(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return checked(length < 0 ? NULL : text);
}

struct kept {
    void *memory;
    struct kept *before;
};

void *arena_keep(arena *self, void *memory)
{
    struct kept *added = allocate(1, sizeof *added);
    *added = (struct kept){memory, self->last};
    self->last = added;
    return memory;
}

void *arena_grow(arena *self, void *items, size_t count, size_t size)
{
    if (count & (count - 1))
        return items;
    void *larger = arena_keep(self, allocate(2 * count, size));
    return count ? memcpy(larger, items, count * size) : larger;
}

void arena_free(arena *self)
{
    for (struct kept *at; (at = self->last); free(at)) {
        self->last = at->before;
        free(at->memory);
    }
}

static void *allocate_json(size_t size)
{
    return checked(malloc(size ? size : 1));
}

__attribute__((constructor)) static void check_json_allocations(void)
{
    cJSON_InitHooks(&(cJSON_Hooks){.malloc_fn = allocate_json, .free_fn = free});
}
