/* Writes one list. */
#include "base/error.h"
#include "index/slicing/slicing.h"

/* The end of the docIDs from `begin` on that agree above their low `bits`. */
static size_t end_of_part(const uint32_t *docids, size_t begin, size_t count, unsigned bits)
{
    size_t end = begin + 1;
    while (end < count && docids[end] >> bits == docids[begin] >> bits)
        end++;
    return end;
}

static uint8_t *put_bits(const uint32_t *docids, size_t count, size_t bytes, uint8_t *out)
{
    memset(out, 0, bytes);
    for (size_t i = 0; i < count; i++)
        out[docids[i] / 8 & (bytes - 1)] |= (uint8_t)(1U << docids[i] % 8);
    return out + bytes;
}

/* Needs room for INV_CHUNK_BYTES, and for the headers of all slices. */
static inv_chunk put_chunk(const uint32_t *docids, size_t count, uint8_t *out)
{
    inv_chunk chunk = {(uint16_t)(*docids >> 16), (uint16_t)(count - 1), .kind = INV_CHUNK_FULL};
    if (count == INV_CHUNK_BITS)
        return chunk;
    size_t slices = 0;
    size_t bytes = 0;
    for (size_t begin = 0, end = 0; begin < count; begin = end, slices++) {
        end = end_of_part(docids, begin, count, 8);
        out[2 * slices] = (uint8_t)(docids[begin] >> 8);
        out[2 * slices + 1] = (uint8_t)(end - begin - 1);
        bytes += 2 + (end - begin < INV_DENSE_SLICE ? end - begin : INV_SLICE_BYTES);
    }
    chunk.kind = bytes >= INV_CHUNK_BYTES || count >= INV_CHUNK_BITS / 2 ? INV_CHUNK_DENSE
                                                                         : INV_CHUNK_SPARSE;
    chunk.bytes = (uint16_t)(chunk.kind == INV_CHUNK_DENSE ? INV_CHUNK_BYTES : bytes);
    if (chunk.kind == INV_CHUNK_DENSE) {
        put_bits(docids, count, INV_CHUNK_BYTES, out);
        return chunk;
    }
    chunk.last_slice = (uint8_t)(slices - 1);
    uint8_t *at = out + 2 * slices;
    for (size_t slice = 0; slice < slices; docids += out[2 * slice++ + 1] + 1) {
        size_t held = out[2 * slice + 1] + 1U;
        for (size_t i = 0; held < INV_DENSE_SLICE && i < held; i++)
            *at++ = (uint8_t)docids[i];
        at = held < INV_DENSE_SLICE ? at : put_bits(docids, held, INV_SLICE_BYTES, at);
    }
    return chunk;
}

inv_status inv_slicing_write(const uint32_t *docids, size_t count, inv_buffer *out,
                             inv_error *error)
{
    size_t chunks = 0;
    for (size_t begin = 0; begin < count; begin = end_of_part(docids, begin, count, 16))
        chunks++;
    if (chunks == 0)
        return INV_OK;
    INV_TRY(inv_buffer_append(out, &(uint16_t){(uint16_t)(chunks - 1)}, 2, error));
    size_t header = out->size;
    INV_TRY(inv_buffer_reserve(out, chunks * sizeof(inv_chunk), error));
    out->size += chunks * sizeof(inv_chunk);
    for (size_t begin = 0, end = 0; begin < count; begin = end, header += sizeof(inv_chunk)) {
        end = end_of_part(docids, begin, count, 16);
        INV_TRY(inv_buffer_reserve(out, INV_CHUNK_BYTES, error));
        inv_chunk chunk = put_chunk(docids + begin, end - begin, inv_buffer_end(out));
        memcpy((uint8_t *)out->data + header, &chunk, sizeof chunk);
        out->size += chunk.bytes;
    }
    return INV_OK;
}
