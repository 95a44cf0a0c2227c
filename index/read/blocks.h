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
    uint8_t offset_bits;
    uint32_t position_mask;
    uint64_t offset_mask, record_bits;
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
        unsigned position_bits = inv_position_bits(shape, length);
        blocks->position_mask = (uint32_t)inv_low_mask(position_bits);
        blocks->record_bits = blocks->offset_bits + index->codec_bits + position_bits;
        blocks->offset_mask = inv_low_mask(blocks->offset_bits % 64);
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

/* A block's record in a skip table. */
typedef struct inv_record {
    uint64_t end_offset;
    uint32_t codec; /* for the tail, not its codec */
    uint32_t end;
} inv_record;

INV_INLINE inv_record inv_blocks_record(const inv_blocks *blocks, const inv_index *index,
                                        uint64_t number)
{
    uint64_t bit = number * blocks->record_bits;
    uint64_t rest = inv_peek_bits(blocks->records, bit + blocks->offset_bits);
    uint32_t end = (uint32_t)(rest >> index->codec_bits) & blocks->position_mask;
    if (index->shape.block_length)
        end = (uint32_t)INV_MIN((number + 1) * index->shape.block_length, blocks->length);
    return (inv_record){inv_get_bits(blocks->records, bit, blocks->offset_bits),
                        (uint32_t)rest & index->codec_mask, end};
}

/* Sets the entry's place in the list and in the file, from a skip table. Returns its codec. */
INV_INLINE size_t inv_blocks_locate(const inv_blocks *restrict blocks,
                                    const inv_index *restrict index, inv_stream stream,
                                    uint64_t number, inv_entry *restrict entry)
{
    /* The first block reads its own record in place of the one before, and masks it: nothing would
     * predict a branch. */
    uint64_t later = 0 - (uint64_t)(number > 0);
    inv_block *block = &entry->block;
    if (stream == INV_STREAM_DOCS) {
        block->base = (inv_blocks_upper(blocks, index, number + later) + 1) & (uint32_t)later;
        block->universe = (uint64_t)(entry->upper - block->base) + 1;
    }
    uint64_t bit = number * blocks->record_bits;
    uint64_t before_bit = bit - (blocks->record_bits & later);
    uint64_t record = inv_peek_bits(blocks->records, bit);
    uint64_t before = inv_peek_bits(blocks->records, before_bit) & later;
    block->data = blocks->payload + (before & blocks->offset_mask);
    block->size = (record & blocks->offset_mask) - (before & blocks->offset_mask);
    record >>= blocks->offset_bits;
    before >>= blocks->offset_bits;
    if (INV_UNLIKELY(blocks->record_bits > INV_MAX_FIELD_BITS)) {
        record = inv_peek_bits(blocks->records, bit + blocks->offset_bits);
        before = inv_peek_bits(blocks->records, before_bit + blocks->offset_bits) & later;
    }
    if (index->shape.block_length) {
        entry->begin = (uint32_t)number * index->shape.block_length;
        block->count = INV_MIN(index->shape.block_length, blocks->length - entry->begin);
    } else {
        entry->begin = (uint32_t)(before >> index->codec_bits) & blocks->position_mask;
        block->count =
            ((uint32_t)(record >> index->codec_bits) & blocks->position_mask) - entry->begin;
    }
    if (INV_UNLIKELY(block->count < index->shape.tail_below) && number + 1 == blocks->count)
        return index->shape.codec_count;
    return record & index->codec_mask;
}

INV_INLINE void inv_blocks_entry(const inv_blocks *restrict blocks, const inv_index *restrict index,
                                 inv_stream stream, uint32_t number, inv_entry *restrict entry)
{
    inv_block *block = &entry->block;
    block->list_length = blocks->length;
    if (stream == INV_STREAM_DOCS)
        entry->upper = inv_blocks_upper(blocks, index, number);
    else
        block->universe = block->base = 0;
    size_t codec;
    if (blocks->records) {
        codec = inv_blocks_locate(blocks, index, stream, number, entry);
    } else {
        block->data = blocks->payload;
        block->size = blocks->lone_size;
        block->count = blocks->length;
        block->universe = block->base = entry->begin = 0;
        codec = blocks->lone_codec;
        if (stream == INV_STREAM_DOCS && blocks->uppers != (const uint8_t *)&index->last_document)
            block->universe = (uint64_t)entry->upper + 1;
    }
    entry->coder = &index->coders.of[stream][codec];
    block->setup = &entry->coder->setup;
    if (stream == INV_STREAM_FREQS && entry->coder->needs_universe) {
        const uint8_t *start = block->data;
        block->universe = inv_get_varint(&block->data) + block->count;
        block->size -= (size_t)(block->data - start);
    }
}

INV_INLINE uint32_t inv_blocks_end(const inv_blocks *blocks, const inv_index *index,
                                   uint64_t number)
{
    return inv_blocks_record(blocks, index, number).end;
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
 * so its docIDs are decoded into `scratch`, which needs the room for a block, unless the caller has
 * done so and knows their `size`; that is 0 otherwise. */
void inv_blocks_open_freqs(inv_blocks *freqs, const inv_index *index, const inv_blocks *docs,
                           size_t size, uint32_t *scratch);

#endif
