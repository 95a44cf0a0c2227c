/* A growing array of bytes, which also serves as an array of any type. All zero is empty. */
#ifndef INV_BASE_BUFFER_H
#define INV_BASE_BUFFER_H

#include <invbench/plugin.h>

typedef struct inv_buffer {
    void *data;
    size_t size;     /* bytes in use */
    size_t capacity; /* bytes allocated */
} inv_buffer;

inv_status inv_buffer_grow(inv_buffer *buffer, size_t extra, inv_error *error);

/* Makes room for `extra` bytes past `size`. Afterwards `data` is not NULL, and may have moved. */
static inline inv_status inv_buffer_reserve(inv_buffer *buffer, size_t extra, inv_error *error)
{
    return extra < buffer->capacity - buffer->size ? INV_OK : inv_buffer_grow(buffer, extra, error);
}

static inline uint8_t *inv_buffer_end(const inv_buffer *buffer)
{
    return (uint8_t *)buffer->data + buffer->size;
}

inv_status inv_buffer_append(inv_buffer *buffer, const void *bytes, size_t size, inv_error *error);
/* Leaves the buffer empty. */
void inv_buffer_free(inv_buffer *buffer);

#endif
