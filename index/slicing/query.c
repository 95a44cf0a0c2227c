/* AND and OR, a chunk at a time. An OR paints the chunks onto a window. So does an AND whose
 * smallest chunk is large; otherwise that chunk's docIDs are candidates, which the others filter.
 */
#include "index/slicing/slicing.h"

enum { LEAST_WINDOW = 1024 /* docIDs; fewer are cheaper as candidates */ };

INV_INLINE void advance(inv_sliced *list)
{
    list->data += list->chunk++->bytes;
}

INV_INLINE size_t slice_bytes(size_t last)
{
    return last + 1 < INV_DENSE_SLICE ? last + 1 : INV_SLICE_BYTES;
}

INV_INLINE uint32_t *list_bytes(const uint8_t *bits, size_t bytes, uint32_t base, uint32_t *out)
{
    for (uint32_t i = 0; i < bytes; i += 8)
        out = inv_list_bits(bits + i, 8, base + 8 * i, out);
    return out;
}

INV_INLINE void widen(const uint8_t *lows, size_t count, uint32_t base, uint32_t *out)
{
#if INV_LEVEL >= INV_LEVEL_V128
    for (size_t i = 0; i < count; i += 16) {
        inv_store_widened(out + i, _mm_loadl_epi64((const __m128i *)(lows + i)), inv_splat(base));
        inv_store_widened(out + i + 8, _mm_loadl_epi64((const __m128i *)(lows + i + 8)),
                          inv_splat(base));
    }
#else
    for (size_t i = 0; i < count; i++)
        out[i] = base + lows[i];
#endif
}

static uint32_t *decode_chunk(const inv_sliced *list, uint32_t *out)
{
    uint32_t base = (uint32_t)list->chunk->number << 16;
    if (list->chunk->kind == INV_CHUNK_FULL) {
        inv_fill_run(out, INV_CHUNK_BITS, base, 1);
        return out + INV_CHUNK_BITS;
    }
    if (list->chunk->kind == INV_CHUNK_DENSE)
        return list_bytes(list->data, INV_CHUNK_BYTES, base, out);
    const uint8_t *headers_end = list->data + 2 * (list->chunk->last_slice + 1);
    const uint8_t *data = headers_end;
    for (const uint8_t *header = list->data; header < headers_end; header += 2) {
        size_t last = header[1];
        if (last + 1 < INV_DENSE_SLICE)
            widen(data, last + 1, base + 256U * header[0], out);
        else
            list_bytes(data, INV_SLICE_BYTES, base + 256U * header[0], out);
        out += last + 1;
        data += slice_bytes(last);
    }
    return out;
}

INV_INLINE void or_bytes(uint64_t *restrict words, const uint8_t *restrict bits, size_t count)
{
    for (size_t i = 0; i < count; i++)
        words[i] |= inv_load64(bits + 8 * i);
}

static void paint_chunk(const inv_sliced *list, uint64_t *window)
{
    if (list->chunk->kind == INV_CHUNK_FULL) {
        memset(window, 0xFF, INV_CHUNK_BYTES);
    } else if (list->chunk->kind == INV_CHUNK_DENSE) {
        or_bytes(window, list->data, INV_WINDOW_WORDS);
    } else {
        const uint8_t *headers_end = list->data + 2 * (list->chunk->last_slice + 1);
        const uint8_t *data = headers_end;
        for (const uint8_t *header = list->data; header < headers_end; header += 2) {
            uint64_t *words = window + 4 * (size_t)header[0];
            size_t last = header[1];
            for (size_t i = 0; last + 1 < INV_DENSE_SLICE && i <= last; i++)
                words[data[i] / 64] |= UINT64_C(1) << data[i] % 64;
            if (last + 1 >= INV_DENSE_SLICE)
                or_bytes(words, data, 4);
            data += slice_bytes(last);
        }
    }
}

/* Whether the byte is among the first `count`, which are at most 32. */
INV_INLINE bool holds_byte(const uint8_t *lows, unsigned count, uint8_t low)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    uint32_t equal = (uint32_t)_mm256_movemask_epi8(
        _mm256_cmpeq_epi8(inv_load256(lows), _mm256_set1_epi8((char)low)));
    return (equal & inv_low_mask(count)) != 0;
#elif INV_LEVEL >= INV_LEVEL_V128
    __m128i wanted = _mm_set1_epi8((int8_t)low);
    uint32_t equal = (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(inv_load128(lows), wanted)) |
                     (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(inv_load128(lows + 16), wanted))
                         << 16;
    return (equal & inv_low_mask(count)) != 0;
#else
    return memchr(lows, low, count) != NULL;
#endif
}

/* Filters in place, with no branch on the kind of a slice or on whether a candidate is kept. */
static uint32_t *filter_sparse(const inv_sliced *list, uint32_t *candidates, const uint32_t *end)
{
    uint16_t offsets[256];
    uint8_t sizes[256];
    size_t first = *candidates >> 8 & 255;
    size_t final = end[-1] >> 8 & 255;
    memset(sizes + first, 0, final - first + 1);
    memset(offsets + first, 0, 2 * (final - first + 1));
    size_t headers = 2 * ((size_t)list->chunk->last_slice + 1);
    for (size_t at = 0, offset = headers; at < headers && list->data[at] <= final; at += 2) {
        offsets[list->data[at]] = (uint16_t)offset;
        offset += sizes[list->data[at]] = (uint8_t)slice_bytes(list->data[at + 1]);
    }
    uint32_t *kept = candidates;
    for (const uint32_t *at = candidates; at < end; at++) {
        uint8_t low = (uint8_t)*at;
        const uint8_t *slice = list->data + offsets[*at >> 8 & 255];
        unsigned size = sizes[*at >> 8 & 255];
        unsigned in_bits = slice[low / 8] >> low % 8 & size / INV_SLICE_BYTES;
        *kept = *at;
        kept += in_bits | holds_byte(slice, size % INV_SLICE_BYTES, low);
    }
    return kept;
}

static uint32_t *filter(const inv_sliced *list, uint32_t *candidates, uint32_t *end)
{
    if (list->chunk->kind != INV_CHUNK_DENSE)
        return list->chunk->kind == INV_CHUNK_FULL ? end : filter_sparse(list, candidates, end);
    uint32_t *kept = candidates;
    for (const uint32_t *at = candidates; at < end; at++) {
        uint32_t docid = *kept = *at;
        kept += list->data[docid / 8 % INV_CHUNK_BYTES] >> docid % 8 & 1;
    }
    return kept;
}

/* All lists stand on one chunk. */
static uint32_t *intersect_chunks(inv_slicing_room *room, size_t count, uint32_t *out)
{
    inv_sliced *lists = room->lists;
    for (size_t i = 1; i < count; i++) {
        inv_sliced list = lists[i];
        size_t at = i;
        for (; at > 0 && lists[at - 1].chunk->last > list.chunk->last; at--)
            lists[at] = lists[at - 1];
        lists[at] = list;
    }
    size_t done = 1;
    uint32_t *end = NULL;
    if (count > 1 && lists->chunk->last >= LEAST_WINDOW) {
        paint_chunk(lists, room->window);
        for (size_t left = LEAST_WINDOW; done < count && left >= LEAST_WINDOW; done++) {
            paint_chunk(&lists[done], room->twin);
            left = inv_and_words(room->window, room->twin, INV_WINDOW_WORDS);
        }
        end = INV_LEVELED(inv_list_window)(room->window, INV_WINDOW_WORDS,
                                           (uint32_t)lists->chunk->number << 16, out);
    } else {
        end = decode_chunk(lists, out);
    }
    for (; done < count && end > out; done++)
        end = filter(&lists[done], out, end);
    return end;
}

static size_t intersect(inv_slicing_room *room, size_t count, uint32_t *out)
{
    uint32_t *end = out;
    for (uint32_t number = 0;;) {
        uint32_t wanted = number;
        for (inv_sliced *list = room->lists; list < room->lists + count; list++) {
            while (list->chunk < list->end && list->chunk->number < number)
                advance(list);
            if (list->chunk == list->end)
                return (size_t)(end - out);
            number = list->chunk->number;
        }
        if (number == wanted || count == 1) {
            end = intersect_chunks(room, count, end);
            number++;
        }
    }
}

static size_t unite(inv_slicing_room *room, size_t count, uint32_t *out)
{
    uint32_t *end = out;
    for (;;) {
        uint32_t number = UINT32_MAX;
        size_t sharing = 0;
        for (const inv_sliced *list = room->lists; list < room->lists + count; list++) {
            if (list->chunk == list->end || list->chunk->number > number)
                continue;
            sharing = list->chunk->number == number ? sharing + 1 : 1;
            number = list->chunk->number;
        }
        if (sharing == 0)
            return (size_t)(end - out);
        for (inv_sliced *list = room->lists; list < room->lists + count; list++) {
            if (list->chunk == list->end || list->chunk->number != number)
                continue;
            if (sharing == 1)
                end = decode_chunk(list, end);
            else
                paint_chunk(list, room->window);
            advance(list);
        }
        if (sharing > 1)
            end = INV_LEVELED(inv_list_window)(room->window, INV_WINDOW_WORDS, number << 16, end);
    }
}

const inv_slicing_kernels INV_LEVELED(inv_slicing) = {intersect, unite};
