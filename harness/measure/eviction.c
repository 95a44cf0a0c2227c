/* Caches do not replace their oldest line exactly, so it takes more than their size. */
#include "harness/measure/eviction.h"

#include "harness/measure/processor.h"

#include <sched.h>
#include <string.h>
#include <sys/mman.h>

enum { TIMES_THE_CACHES = 2, LINE_BYTES = 64, UNKNOWN_CACHE_BYTES = 64 << 20 };

inv_status eviction_create(eviction *self, inv_error *error)
{
    size_t caches = processor_cache_bytes("", sched_getcpu());
    size_t bytes = TIMES_THE_CACHES * (caches ? caches : UNKNOWN_CACHE_BYTES);
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        return INV_FAIL_ERRNO(error, "cannot have the %zu bytes that empty the caches", bytes);
    /* A hypervisor may keep equal pages only once. */
    *self = (eviction){memory, bytes};
    for (size_t at = 0; at < bytes; at += LINE_BYTES)
        memcpy(self->memory + at, &at, sizeof at);
    return INV_OK;
}

void eviction_run(const eviction *self)
{
    const volatile uint8_t *memory = self->memory;
    for (size_t at = 0, bytes = self->bytes; at < bytes; at += LINE_BYTES)
        (void)memory[at];
}

void eviction_free(eviction *self)
{
    if (self->memory)
        munmap(self->memory, self->bytes);
    *self = (eviction){0};
}
