/* Slicing (Pibiri, 2021): a list of docIDs cut by universe, not by count. A **chunk** is 2^16
 * docIDs, and a **slice** 2^8. A list that is not empty is:
 *
 *   u16         its chunks that hold a docID, less one
 *   inv_chunk   for each of those
 *   the data of each chunk:
 *     full      nothing
 *     dense     a bit-vector
 *     sparse    for each slice that holds a docID, its number and its count less one, a byte each;
 *               then for each slice, its docIDs' low bytes or, from 31 on, a bit-vector */
#ifndef INV_INDEX_SLICING_SLICING_H
#define INV_INDEX_SLICING_SLICING_H

#include "base/buffer.h"
#include "index/query/window.h"

#include <invbench/invbench.h>

enum {
    INV_CHUNK_BITS = 1 << 16,
    INV_CHUNK_BYTES = INV_CHUNK_BITS / 8,
    INV_SLICE_BYTES = 32,
    INV_DENSE_SLICE = 31
};
enum { INV_CHUNK_SPARSE, INV_CHUNK_DENSE, INV_CHUNK_FULL };

_Static_assert((int)INV_CHUNK_BITS == (int)INV_WINDOW_BITS, "a chunk is painted onto one window");

typedef struct __attribute__((packed)) inv_chunk {
    uint16_t number;
    uint16_t last; /* its count, less one */
    uint8_t kind;
    uint8_t last_slice; /* its slices, less one */
    uint16_t bytes;
} inv_chunk;

inv_status inv_slicing_write(const uint32_t *docids, size_t count, inv_buffer *out,
                             inv_error *error);

/* Where a reader stands in one list. */
typedef struct inv_sliced {
    const inv_chunk *chunk, *end;
    const uint8_t *data; /* of that chunk */
} inv_sliced;

INV_INLINE inv_sliced inv_sliced_at(const uint8_t *start, size_t size)
{
    const inv_chunk *first = (const inv_chunk *)(start + 2);
    const inv_chunk *end = first + (size ? inv_load16(start) + 1 : 0);
    return (inv_sliced){first, end, (const uint8_t *)end};
}

/* The working memory of a query. It starts as all zero. */
typedef struct inv_slicing_room {
    _Alignas(64) uint64_t window[INV_WINDOW_WORDS + 8];
    uint64_t twin[INV_WINDOW_WORDS + 8];
    inv_sliced lists[INV_MAX_QUERY_TERMS];
} inv_slicing_room;

/* These take the first `count` of the room's lists, which must be followed by INV_READ_MARGIN
 * readable bytes. They write docIDs, touch up to INV_SLACK values more, and return their number. */
typedef struct inv_slicing_kernels {
    size_t (*intersect)(inv_slicing_room *room, size_t count, uint32_t *out);
    size_t (*unite)(inv_slicing_room *room, size_t count, uint32_t *out);
} inv_slicing_kernels;

#endif
