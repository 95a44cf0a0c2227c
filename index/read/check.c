/* Checks an index's structure and decodes every block, with the decoders that queries will use.
 * A checksum shows only that a file is as someone wrote it; this shows that it is safe to read. */
#include "base/buffer.h"
#include "base/error.h"
#include "index/method/needs.h"
#include "index/method/recipe.h"
#include "index/read/blocks.h"
#include "partitioners/costs.h"

/* A long block takes a bit a value at least; one that takes less may have this many. */
enum { LONGEST_FREE_BLOCK = 1 << 20 };

typedef struct checker {
    const inv_index *index;
    inv_buffer values, bytes;
    uint64_t postings;
    inv_error *error;
} checker;

static bool docids_are_sound(const inv_entry *entry, const uint32_t *docids)
{
    size_t count = entry->block.count;
    uint32_t disorder = docids[0] < entry->block.base;
    for (size_t i = 1; i < count; i++)
        disorder |= docids[i] <= docids[i - 1];
    uint32_t last = docids[count - 1];
    return !disorder && (entry->block.universe ? last == entry->upper : last <= entry->upper);
}

static bool gaps_are_sound(const inv_block *block, const uint32_t *gaps)
{
    uint32_t zero = 0;
    for (size_t i = 0; i < block->count; i++)
        zero |= gaps[i] == 0;
    return !zero && (!block->universe || block->universe == inv_sum_gaps(gaps, block->count));
}

/* Fast paths read samples and padding that decoding passes over, so all must be as encoded. */
static inv_status check_bytes(checker *check, const inv_entry *entry, size_t size)
{
    const inv_codec *codec = &entry->coder->codec;
    uint32_t *gaps = check->values.data;
    inv_block block = entry->block;
    if (block.setup->stream == INV_STREAM_DOCS) {
        for (size_t i = block.count - 1; i > 0; i--)
            gaps[i] -= gaps[i - 1];
        gaps[0] -= block.base - 1;
    }
    block.universe = inv_sum_gaps(gaps, block.count);
    INV_TRY(inv_buffer_reserve(&check->bytes, codec->bound(&block), check->error));
    if (codec->encode(&block, gaps, check->bytes.data) != size ||
        memcmp(check->bytes.data, block.data, size) != 0)
        return INV_FAIL(check->error, "its bytes are not those of its values");
    return INV_OK;
}

/* Sets `*end` to where the block's bytes end. */
static inv_status check_block(checker *check, inv_entry *entry, const uint8_t *list_end,
                              const uint8_t **end)
{
    const inv_index *index = check->index;
    const inv_codec *codec = &entry->coder->codec;
    inv_block *block = &entry->block;
    bool docs = block->setup->stream == INV_STREAM_DOCS;
    if (block->data > list_end)
        return INV_FAIL(check->error, "it starts past its list's end");
    size_t room = INV_MIN(block->size, (size_t)(list_end - block->data));
    if (block->count > inv_block_limit(codec, index->shape.skip_interval) ||
        block->count > LONGEST_FREE_BLOCK + 8 * room)
        return INV_FAIL(check->error, "it has more values than it can hold");
    if (docs && (entry->upper > index->last_document || entry->upper < block->base))
        return INV_FAIL(check->error, "its last docID is out of range");
    if ((block->universe || entry->coder->needs_universe) &&
        (block->universe < block->count || block->universe > (uint64_t)block->count * UINT32_MAX))
        return INV_FAIL(check->error, "its universe does not suit its length");

    INV_TRY(inv_buffer_reserve(
        &check->values, ((size_t)block->count + INV_SLACK) * sizeof(uint32_t), check->error));
    uint32_t *values = check->values.data;
    size_t size = docs ? inv_entry_docids(entry, index, values) : codec->decode(block, values);
    if (size == INV_CODEC_FAILED) {
        inv_needs_explain(block, NULL, check->error);
        return INV_ERROR_INPUT;
    }
    if (size > room || !(docs ? docids_are_sound(entry, values) : gaps_are_sound(block, values)))
        return INV_FAIL(check->error, "it does not decode to valid %s with codec \"%s\"",
                        docs ? "docIDs" : "frequencies", codec->plugin.name);
    *end = block->data + size;
    bool has_fast_path =
        codec->seek || codec->filter || codec->sieve || (codec->flags & INV_CODEC_BIT_VECTOR);
    return has_fast_path ? check_bytes(check, entry, size) : INV_OK;
}

static bool table_is_sound(const inv_blocks *blocks, const inv_index *index,
                           const uint8_t *list_end)
{
    if (blocks->payload > list_end)
        return false;
    size_t room = (size_t)(list_end - blocks->payload);
    if (!blocks->records)
        return blocks->lone_codec <
                   index->shape.codec_count + (blocks->length < index->shape.tail_below) &&
               blocks->lone_size <= (size_t)(index->directory - blocks->payload);
    if (blocks->offset_bits > INV_MAX_FIELD_BITS)
        return false;
    uint64_t offset = 0;
    uint32_t end = 0;
    for (uint32_t i = 0; i < blocks->count; i++) {
        inv_record record = inv_blocks_record(blocks, index, i);
        if (record.end_offset < offset || record.end <= end ||
            record.codec >= index->shape.codec_count)
            return false;
        offset = record.end_offset;
        end = record.end;
    }
    return offset <= room && end == blocks->length;
}

/* Sets `*end` to where the stream ends. */
static inv_status check_stream(checker *check, const inv_blocks *blocks, inv_stream stream,
                               const uint8_t *list_end, const uint8_t **end)
{
    const inv_index *index = check->index;
    if (!table_is_sound(blocks, index, list_end))
        return INV_FAIL(check->error, "its header or skip table is out of range");
    bool states_size = blocks->records ||
                       (stream == INV_STREAM_DOCS && blocks->length > index->shape.skip_interval);
    for (uint32_t number = 0; number < blocks->count; number++) {
        inv_entry entry = {0};
        inv_blocks_entry(blocks, index, stream, number, &entry);
        inv_status status = entry.block.size > index->file.size
                                ? INV_FAIL(check->error, "it is cut short")
                                : check_block(check, &entry, list_end, end);
        if (status == INV_OK && states_size && *end != entry.block.data + entry.block.size)
            status = INV_FAIL(check->error, "its size is not the one stored");
        if (status != INV_OK) {
            inv_error_prefix(check->error, "%s block %u",
                             stream == INV_STREAM_DOCS ? "docID" : "frequency", number);
            return status;
        }
    }
    return INV_OK;
}

static inv_status check_list(checker *check, const uint8_t *start, const uint8_t *list_end)
{
    const inv_index *index = check->index;
    inv_blocks blocks = {0};
    inv_blocks_open(&blocks, index, start);
    if (blocks.length > index->info.longest_list)
        return INV_FAIL(check->error, "it is longer than the longest list");
    check->postings += blocks.length;
    const uint8_t *end = blocks.payload;
    if (blocks.length > 0)
        INV_TRY(check_stream(check, &blocks, INV_STREAM_DOCS, list_end, &end));
    if (blocks.length > 0 && index->info.has_freqs) {
        inv_blocks_parse(&blocks, index, INV_STREAM_FREQS, blocks.freqs_form, end);
        INV_TRY(check_stream(check, &blocks, INV_STREAM_FREQS, list_end, &end));
    }
    return end == list_end ? INV_OK
                           : INV_FAIL(check->error, "it does not end where the next starts");
}

/* `*at` is the offset where the group must start, and moves to its end. */
static inv_status check_group(checker *check, uint32_t first, uint32_t count, uint64_t *at)
{
    const inv_index *index = check->index;
    const uint8_t *file = index->file.data;
    uint64_t group = inv_load64(index->directory + sizeof group * (first / INV_GROUP_TERMS));
    uint64_t table = group >> 8;
    unsigned width = group & 255;
    uint64_t end = table + inv_bytes_for(count * width);
    if (width > INV_MAX_FIELD_BITS || table < *at || end > (uint64_t)(index->directory - file))
        return INV_FAIL(check->error, "term %u: its directory entry is out of range", first);
    for (uint32_t i = 0; i < count; i++) {
        uint64_t distance = inv_get_bits(file + table, i * width, width);
        uint64_t next = i + 1 < count ? inv_get_bits(file + table, (i + 1) * width, width) : 0;
        inv_trace_term(index->coders.trace, first + i);
        inv_status status = distance != table - *at || next >= distance
                                ? INV_FAIL(check->error, "its offset is out of order")
                                : check_list(check, file + *at, file + table - next);
        if (status != INV_OK) {
            inv_error_prefix(check->error, "term %u, at byte %llu", first + i,
                             (unsigned long long)*at);
            return status;
        }
        *at = table - next;
    }
    *at = end;
    return INV_OK;
}

inv_status inv_index_check(const inv_index *index, inv_error *error)
{
    checker check = {.index = index, .error = error};
    inv_status status = INV_OK;
    uint64_t at = sizeof(inv_file_header);
    for (uint32_t first = 0, count = 0; first < index->info.terms && !status; first += count) {
        count = INV_MIN(index->info.terms - first, INV_GROUP_TERMS);
        status = check_group(&check, first, count, &at);
    }
    if (status == INV_OK && check.postings != index->info.postings)
        status = INV_FAIL(error, "its lists do not add up to its count of postings");
    if (status == INV_ERROR_INPUT)
        inv_error_prefix(error, "the index is damaged, or a codec is faulty");
    inv_buffer_free(&check.values);
    inv_buffer_free(&check.bytes);
    return status;
}
