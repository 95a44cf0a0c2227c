/* Finds and decodes the block of a frequency. */
#include "index/query/freqs.h"

enum { STRETCH = 64 };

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

void inv_freqs_load(inv_freqs *freqs, const inv_walk *walk, uint32_t position)
{
    const inv_index *index = walk->index;
    inv_entry *entry = &freqs->entry;
    freqs->begin = position;
    if (!index->info.has_freqs) {
        freqs->end = position + 1;
        freqs->values[0] = 1;
        return;
    }
    if (freqs->blocks.count == 0) {
        inv_blocks_open_freqs(&freqs->blocks, index, &walk->docs, walk->decoded_size,
                              freqs->values);
        freqs->next_block = entry->begin = entry->block.count = 0;
    }
    if (position - entry->begin >= entry->block.count) {
        uint32_t number = find_freq_block(&freqs->blocks, index, freqs->next_block, position);
        inv_blocks_entry(&freqs->blocks, index, INV_STREAM_FREQS, number, entry);
        freqs->next_block = number + 1;
        freqs->place = (inv_place){0};
    }
    const inv_codec *codec = &entry->coder->codec;
    if (codec->read) {
        freqs->end = position + codec->read(&entry->block, &freqs->place, position - entry->begin,
                                            freqs->values, STRETCH);
    } else {
        codec->decode(&entry->block, freqs->values);
        freqs->begin = entry->begin;
        freqs->end = entry->begin + entry->block.count;
    }
}
