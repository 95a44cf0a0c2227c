/* Grows buffers by half their capacity at least, so that appending takes constant time. */
#include "base/buffer.h"

#include "base/bits.h"
#include "base/error.h"

#include <stdlib.h>

inv_status inv_buffer_grow(inv_buffer *buffer, size_t extra, inv_error *error)
{
    if (extra > SIZE_MAX / 4 - buffer->size)
        return INV_FAIL_MEMORY(error);
    size_t capacity = INV_MAX(buffer->size + extra + 64, buffer->capacity + buffer->capacity / 2);
    void *data = realloc(buffer->data, capacity);
    if (!data)
        return INV_FAIL_MEMORY(error);
    buffer->data = data;
    buffer->capacity = capacity;
    return INV_OK;
}

inv_status inv_buffer_append(inv_buffer *buffer, const void *bytes, size_t size, inv_error *error)
{
    INV_TRY(inv_buffer_reserve(buffer, size, error));
    if (size > 0)
        memcpy(inv_buffer_end(buffer), bytes, size);
    buffer->size += size;
    return INV_OK;
}

void inv_buffer_free(inv_buffer *buffer)
{
    free(buffer->data);
    *buffer = (inv_buffer){0};
}
