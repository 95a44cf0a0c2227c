/* The public cursor: a walk over docIDs, with positions and frequencies worked out on demand. */
#include "base/error.h"
#include "index/query/walk.h"

#include <stdlib.h>

enum { FREQ_STRETCH = 64 };

struct inv_cursor {
    inv_walk walk;
    uint32_t docid;
    inv_leaper *next_geq;
    inv_leaper *leap;
    inv_query_kernels kernels;

    /* The set bits before a docID of the current bit-vector. */
    uint32_t ranked_docid, rank;
    uint32_t (*count_bits)(const uint8_t *bits, uint64_t from, uint64_t to);

    inv_blocks freqs; /* opened if its count is not 0 */
    inv_entry freq_entry;
    inv_place freq_place;
    uint32_t freq_block;
    uint32_t freq_begin, freq_end; /* the positions that freq_values holds */
    uint32_t *freq_values;
    uint32_t room[];
};

static uint32_t next_geq(inv_walk *walk, uint32_t target)
{
    return inv_walk_next_geq(walk, target, inv_find_value, inv_walk_leap);
}

INV_V128 static uint32_t next_geq128(inv_walk *walk, uint32_t target)
{
    return inv_walk_next_geq(walk, target, inv_find_value128, inv_walk_leap128);
}

#if INV_HAVE_AVX2
INV_AVX2 static uint32_t next_geq256(inv_walk *walk, uint32_t target)
{
    return inv_walk_next_geq(walk, target, inv_find_value256, inv_walk_leap256);
}
#endif

static uint32_t count_bits(const uint8_t *bits, uint64_t from, uint64_t to)
{
    return inv_count_bits(bits, from, to);
}

INV_V128 static uint32_t count_bits128(const uint8_t *bits, uint64_t from, uint64_t to)
{
    return inv_count_bits(bits, from, to);
}

inv_status inv_cursor_create(const inv_index *index, inv_cursor **cursor, inv_error *error)
{
    size_t room = inv_walk_room(index);
    inv_cursor *made = *cursor = calloc(1, sizeof *made + 2 * room * sizeof *made->room);
    if (!made)
        return INV_FAIL_MEMORY(error);
    inv_isa isa = index->info.isa;
    made->kernels = inv_query_kernels_at(isa);
    made->next_geq = INV_AT_LEVEL(isa, next_geq, next_geq128, next_geq256);
    made->leap = INV_AT_LEVEL(isa, inv_walk_leap, inv_walk_leap128, inv_walk_leap256);
    made->count_bits = isa == INV_ISA_SCALAR ? count_bits : count_bits128;
    made->walk = (inv_walk){.index = index, .kernels = &made->kernels, .values = made->room};
    made->freq_values = made->room + room;
    made->docid = INV_END;
    return INV_OK;
}

void inv_cursor_destroy(inv_cursor *cursor)
{
    free(cursor);
}

uint32_t inv_cursor_start(inv_cursor *cursor, uint32_t term)
{
    inv_walk_start(&cursor->walk, inv_list_start(cursor->walk.index, term));
    cursor->ranked_docid = cursor->rank = 0;
    cursor->freqs.count = cursor->freq_end = 0;
    return cursor->docid = cursor->walk.docs.count ? cursor->leap(&cursor->walk, 0) : INV_END;
}

uint32_t inv_cursor_next(inv_cursor *cursor)
{
    if (cursor->docid != INV_END)
        cursor->docid = inv_walk_next(&cursor->walk, cursor->docid, cursor->leap);
    return cursor->docid;
}

uint32_t inv_cursor_next_geq(inv_cursor *cursor, uint32_t target)
{
    if (target > cursor->docid)
        cursor->docid = cursor->next_geq(&cursor->walk, target);
    return cursor->docid;
}

uint32_t inv_cursor_position(inv_cursor *cursor)
{
    const inv_walk *walk = &cursor->walk;
    if (cursor->docid == INV_END)
        return walk->docs.length;
    if (!walk->bits)
        return walk->entry.begin + walk->place.position - walk->value_count +
               (uint32_t)(walk->at - walk->values);
    uint32_t base = walk->entry.block.base;
    if (walk->bit_mask == 0)
        return walk->entry.begin + cursor->docid - base;
    if (cursor->ranked_docid < base) {
        cursor->ranked_docid = base;
        cursor->rank = 0;
    }
    cursor->rank +=
        cursor->count_bits(walk->bits, cursor->ranked_docid - base, cursor->docid - base);
    cursor->ranked_docid = cursor->docid;
    return walk->entry.begin + cursor->rank;
}

/* The first block from `low` on that ends past `position`. */
static uint32_t find_freq_block(const inv_blocks *freqs, const inv_index *index, uint32_t low,
                                uint32_t position)
{
    if (index->shape.block_length)
        return position / index->shape.block_length;
    if (!freqs->records || inv_blocks_end(freqs, index, low) > position)
        return low;
    for (uint32_t left = freqs->count - low; left > 1; left -= left / 2)
        low += inv_blocks_end(freqs, index, low + left / 2 - 1) <= position ? left / 2 : 0;
    return low;
}

static void load_freqs(inv_cursor *cursor, uint32_t position)
{
    const inv_index *index = cursor->walk.index;
    inv_entry *entry = &cursor->freq_entry;
    if (cursor->freqs.count == 0) {
        inv_blocks_open_freqs(&cursor->freqs, index, &cursor->walk.docs, cursor->freq_values);
        cursor->freq_block = entry->begin = entry->block.count = 0;
    }
    if (position - entry->begin >= entry->block.count) {
        uint32_t number = find_freq_block(&cursor->freqs, index, cursor->freq_block, position);
        inv_blocks_entry(&cursor->freqs, index, INV_STREAM_FREQS, number, entry);
        cursor->freq_block = number + 1;
        cursor->freq_place = (inv_place){0};
    }
    const inv_codec *codec = &entry->coder->codec;
    if (codec->read) {
        cursor->freq_begin = position;
        cursor->freq_end =
            position + codec->read(&entry->block, &cursor->freq_place, position - entry->begin,
                                   cursor->freq_values, FREQ_STRETCH);
    } else {
        codec->decode(&entry->block, cursor->freq_values);
        cursor->freq_begin = entry->begin;
        cursor->freq_end = entry->begin + entry->block.count;
    }
}

uint32_t inv_cursor_freq(inv_cursor *cursor)
{
    if (cursor->docid == INV_END || !cursor->walk.index->info.has_freqs)
        return cursor->docid != INV_END;
    uint32_t position = inv_cursor_position(cursor);
    if (position >= cursor->freq_end)
        load_freqs(cursor, position);
    return cursor->freq_values[position - cursor->freq_begin];
}
