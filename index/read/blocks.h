/* Finds a list in the file, and the blocks of its streams. Nothing here checks what it reads. */
#ifndef INV_INDEX_READ_BLOCKS_H
#define INV_INDEX_READ_BLOCKS_H

#include "index/read/index.h"

/* One stream of one list. */
typedef struct inv_blocks {
    const uint8_t *payload;
    /* The last docID of each block. For a lone block that stores none, the last document's. */
    const uint8_t *uppers;
    const uint8_t *records; /* NULL for a lone block */
    size_t lone_size;       /* no less than its size */
    uint32_t length;        /* of the list */
    uint32_t count;         /* of blocks; 0 for an empty list */
    uint8_t lone_codec;
    uint8_t freqs_form;
    uint8_t offset_bits, position_bits, record_bits;
} inv_blocks;

/* One block, ready for its codec. */
typedef struct inv_entry {
    inv_block block;
    const inv_coder *coder;
    uint32_t begin; /* the position of its first value */
    uint32_t upper; /* docIDs: none is above it; it is the last if block.universe is not 0 */
} inv_entry;

INV_INLINE const uint8_t *inv_list_start(const inv_index *index, uint32_t term)
{
    if (INV_UNLIKELY(term >= index->info.terms))
        return (const uint8_t *)"";
    uint64_t group = inv_load64(index->directory + sizeof group * (term / INV_GROUP_TERMS));
    const uint8_t *table = index->file.data + (group >> 8);
    unsigned width = group & 255;
    return table - inv_get_bits(table, term % INV_GROUP_TERMS * width, width);
}

/* Reads what stands at `at`, the start of a stream of blocks->length > 0 values. */
INV_INLINE void inv_blocks_parse(inv_blocks *blocks, const inv_index *index, inv_stream stream,
                                 unsigned form, const uint8_t *at)
{
    const inv_shape *shape = &index->shape;
    uint32_t length = blocks->length;
    if (shape->block_length ? length > shape->block_length : form >= shape->codec_count) {
        blocks->count = shape->block_length ? (length - 1) / shape->block_length + 1
                                            : (uint32_t)inv_get_varint(&at);
        blocks->offset_bits = *at++;
        blocks->position_bits = (uint8_t)inv_position_bits(shape, length);
        blocks->record_bits =
            (uint8_t)(blocks->offset_bits + index->codec_bits + blocks->position_bits);
        blocks->uppers = at;
        blocks->records =
            at + (stream == INV_STREAM_DOCS ? (size_t)blocks->count * index->docid_bytes : 0);
        blocks->payload =
            blocks->records + inv_bytes_for((uint64_t)blocks->count * blocks->record_bits);
        return;
    }
    blocks->count = 1;
    blocks->records = NULL;
    blocks->lone_codec = (uint8_t)(length < shape->tail_below ? shape->codec_count : form);
    blocks->uppers = (const uint8_t *)&index->last_document;
    bool is_long = stream == INV_STREAM_DOCS && length > shape->skip_interval;
    if (stream == INV_STREAM_DOCS &&
        (is_long || index->coders.of[stream][blocks->lone_codec].needs_universe)) {
        blocks->uppers = at;
        at += index->docid_bytes;
    }
    blocks->lone_size = is_long ? inv_get_varint(&at) : (size_t)(index->directory - at);
    blocks->payload = at;
}

/* Opens the docIDs of the list that starts at `at`. */
INV_INLINE void inv_blocks_open(inv_blocks *docs, const inv_index *index, const uint8_t *at)
{
    uint64_t tag = inv_get_varint(&at);
    uint64_t form_mask = inv_low_mask(index->form_bits);
    docs->freqs_form = (uint8_t)(tag & form_mask);
    tag >>= index->info.has_freqs ? index->form_bits : 0;
    docs->length = (uint32_t)(tag >> index->form_bits);
    docs->count = 0;
    docs->payload = at;
    if (docs->length > 0)
        inv_blocks_parse(docs, index, INV_STREAM_DOCS, (unsigned)(tag & form_mask), at);
}

INV_INLINE uint32_t inv_blocks_upper(const inv_blocks *docs, const inv_index *index, size_t number)
{
    return inv_load32(docs->uppers + number * index->docid_bytes) & index->docid_mask;
}

/* These two are for a stream with a skip table, and give where a block ends. */
INV_INLINE uint64_t inv_blocks_end_offset(const inv_blocks *blocks, uint64_t number)
{
    return inv_get_bits(blocks->records, number * blocks->record_bits, blocks->offset_bits);
}

INV_INLINE uint32_t inv_blocks_end(const inv_blocks *blocks, const inv_index *index,
                                   uint64_t number)
{
    if (index->shape.block_length)
        return (uint32_t)INV_MIN((number + 1) * index->shape.block_length, blocks->length);
    uint64_t bit = (number + 1) * blocks->record_bits - blocks->position_bits;
    return (uint32_t)inv_get_bits(blocks->records, bit, blocks->position_bits);
}

/* As the record says, which for the tail is not its codec. */
INV_INLINE uint32_t inv_blocks_codec(const inv_blocks *blocks, const inv_index *index,
                                     uint64_t number)
{
    uint64_t bit = number * blocks->record_bits + blocks->offset_bits;
    return (uint32_t)inv_get_bits(blocks->records, bit, index->codec_bits);
}

INV_INLINE void inv_blocks_entry(const inv_blocks *blocks, const inv_index *index,
                                 inv_stream stream, uint32_t number, inv_entry *entry)
{
    inv_block *block = &entry->block;
    uint32_t codec;
    block->list_length = blocks->length;
    block->base = 0;
    entry->begin = 0;
    if (blocks->records) {
        uint64_t offset = 0;
        if (number > 0) {
            offset = inv_blocks_end_offset(blocks, number - 1);
            entry->begin = inv_blocks_end(blocks, index, number - 1);
            if (stream == INV_STREAM_DOCS)
                block->base = inv_blocks_upper(blocks, index, number - 1) + 1;
        }
        uint32_t end = inv_blocks_end(blocks, index, number);
        block->data = blocks->payload + offset;
        block->size = inv_blocks_end_offset(blocks, number) - offset;
        block->count = end - entry->begin;
        codec = inv_blocks_codec(blocks, index, number);
        if (block->count < index->shape.tail_below && end == blocks->length)
            codec = index->shape.codec_count;
    } else {
        block->data = blocks->payload;
        block->size = blocks->lone_size;
        block->count = blocks->length;
        codec = blocks->lone_codec;
    }
    entry->coder = &index->coders.of[stream][codec];
    block->setup = &entry->coder->setup;
    block->universe = 0;
    if (stream == INV_STREAM_DOCS) {
        entry->upper = inv_blocks_upper(blocks, index, number);
        if (blocks->uppers != (const uint8_t *)&index->last_document)
            block->universe = (uint64_t)(entry->upper - block->base) + 1;
    } else if (entry->coder->needs_universe) {
        const uint8_t *start = block->data;
        block->universe = inv_get_varint(&block->data) + block->count;
        block->size -= (size_t)(block->data - start);
    }
}

/* Whether the skip entry shows that the block holds every docID of its range, whatever its codec.
 */
INV_INLINE bool inv_entry_is_run(const inv_entry *entry)
{
    return entry->block.universe == entry->block.count;
}

INV_INLINE bool inv_entry_is_bit_vector(const inv_entry *entry)
{
    return entry->coder->codec.flags & INV_CODEC_BIT_VECTOR;
}

/* Returns the block's size. */
INV_INLINE size_t inv_entry_docids(const inv_entry *entry, const inv_index *index, uint32_t *out)
{
    const inv_codec *codec = &entry->coder->codec;
    if (codec->decode_docids)
        return codec->decode_docids(&entry->block, out);
    size_t size = codec->decode(&entry->block, out);
    index->sum_gaps(out, entry->block.count, entry->block.base);
    return size;
}

/* Opens the frequencies of a list that is not empty. A short list does not store where they start,
 * so its docIDs are decoded into `scratch`, which needs the room for a block. */
void inv_blocks_open_freqs(inv_blocks *freqs, const inv_index *index, const inv_blocks *docs,
                           uint32_t *scratch);

#endif
