/* The data lies at the end of its pages, so its start is watched by canary bytes. */
#include "harness/conformance/guarded.h"

#include <string.h>
#include <sys/mman.h>

/* A multiple of every page size. */
enum { GUARD = 1 << 16, CANARY_BYTES = 64, CANARY = 0xC5 };

inv_status guarded_reset(guarded *buffer, size_t size, uint8_t fill, inv_error *error)
{
    size_t alignment = buffer->alignment;
    size_t spare = alignment ? (0 - size) % alignment : 0;
    size += spare;
    if (size + CANARY_BYTES > buffer->room) {
        if (buffer->region)
            munmap(buffer->region, buffer->room + 2 * GUARD);
        *buffer = (guarded){.alignment = alignment};
        size_t room = (size + CANARY_BYTES) / GUARD * GUARD + GUARD;
        uint8_t *region =
            mmap(NULL, room + 2 * GUARD, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (region == MAP_FAILED)
            return INV_FAIL_MEMORY(error);
        *buffer = (guarded){.region = region, .room = room, .alignment = alignment};
        if (mprotect(region + GUARD, room, PROT_READ | PROT_WRITE) != 0)
            return INV_FAIL_MEMORY(error);
    }
    uint8_t *data = buffer->region + GUARD + buffer->room - size;
    // NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): it lies inside the region
    memset(data - CANARY_BYTES, CANARY, CANARY_BYTES);
    buffer->data = memset(data, fill, size);
    buffer->spare = spare;
    memset(data + size - spare, CANARY, spare);
    return INV_OK;
}

bool guarded_is_intact(const guarded *buffer)
{
    for (size_t i = 1; i <= CANARY_BYTES; i++)
        if (*((const uint8_t *)buffer->data - i) != CANARY)
            return false;
    const uint8_t *end = buffer->region + GUARD + buffer->room;
    for (const uint8_t *at = end - buffer->spare; at < end; at++)
        if (*at != CANARY)
            return false;
    return true;
}
