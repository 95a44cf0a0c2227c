/* A stream's blocks are encoded first, since the widths in its skip table follow from them. */
#include "index/write/list_writer.h"

#include "base/error.h"

typedef struct entry {
    uint64_t end_offset;
    uint32_t end;
    uint32_t codec;
} entry;

static inv_status encode_partition(inv_list_writer *writer, uint32_t number, inv_error *error)
{
    const inv_cutter *cutter = &writer->cutter;
    const inv_partition *partition = &cutter->partitions[number];
    inv_stream stream = cutter->stream;
    inv_buffer *payload = &writer->payloads[stream];
    uint64_t bits = 0;
    INV_TRY(inv_cutter_bits(cutter, number, &bits, error));
    writer->totals.model_bits[stream] += bits;

    bool states_universe = stream == INV_STREAM_FREQS &&
                           cutter->encoding->coders.of[stream][partition->codec].needs_universe;
    /* The reader knows the tail by its length, so its entry may name any codec. */
    uint32_t named = partition->codec < cutter->job.codec_count ? partition->codec : 0;
    for (uint32_t begin = inv_cutter_begin(cutter, number); begin < partition->end;) {
        inv_block block = inv_cutter_block(cutter, partition, begin);
        if (states_universe) {
            INV_TRY(inv_buffer_reserve(payload, INV_VARINT_MAX, error));
            uint8_t *at = inv_buffer_end(payload);
            payload->size += (size_t)(inv_put_varint(at, block.universe - block.count) - at);
        }
        INV_TRY(inv_cutter_encode(cutter, partition->codec, &block, begin, payload, error));
        begin += block.count;
        INV_TRY(inv_buffer_reserve(&writer->entries[stream], sizeof(entry), error));
        *(entry *)inv_buffer_end(&writer->entries[stream]) = (entry){payload->size, begin, named};
        writer->entries[stream].size += sizeof(entry);
    }
    return INV_OK;
}

static inv_status encode_stream(inv_list_writer *writer, const inv_list *list, inv_stream stream,
                                inv_error *error)
{
    INV_TRY(inv_cutter_cut(&writer->cutter, list, stream, error));
    for (uint32_t i = 0; i < writer->cutter.partition_count; i++)
        INV_TRY(encode_partition(writer, i, error));
    return INV_OK;
}

static uint32_t form_of(const inv_shape *shape, const inv_buffer *entries)
{
    if (entries->size == sizeof(entry))
        return ((const entry *)entries->data)->codec;
    return shape->block_length ? 0 : shape->codec_count;
}

static uint8_t *put_docid(const inv_encoding *encoding, uint32_t docid, uint8_t *out)
{
    inv_store32(out, docid);
    return out + inv_docid_bytes(encoding->documents);
}

static uint8_t *put_table(const inv_list_writer *writer, const inv_list *list, inv_stream stream,
                          uint8_t *out)
{
    const inv_encoding *encoding = writer->cutter.encoding;
    const inv_shape *shape = &encoding->recipe.shape;
    const entry *entries = writer->entries[stream].data;
    size_t count = writer->entries[stream].size / sizeof *entries;
    unsigned offset_bits = inv_bit_length(writer->payloads[stream].size);
    if (!shape->block_length)
        out = inv_put_varint(out, count);
    *out++ = (uint8_t)offset_bits;
    for (size_t i = 0; stream == INV_STREAM_DOCS && i < count; i++)
        out = put_docid(encoding, list->docids[entries[i].end - 1], out);
    inv_bit_writer records = {.at = out};
    for (size_t i = 0; i < count; i++) {
        inv_put_bits(&records, entries[i].end_offset, offset_bits);
        inv_put_bits(&records, entries[i].codec, inv_codec_bits(shape));
        if (!shape->block_length)
            inv_put_bits(&records, entries[i].end, inv_position_bits(shape, list->length));
    }
    return inv_bit_writer_end(&records);
}

/* What stands before the only block of a list's docIDs. */
static uint8_t *put_lone_header(const inv_list_writer *writer, const inv_list *list, uint8_t *out)
{
    const inv_encoding *encoding = writer->cutter.encoding;
    const inv_shape *shape = &encoding->recipe.shape;
    uint32_t codec = list->length < shape->tail_below
                         ? shape->codec_count
                         : form_of(shape, &writer->entries[INV_STREAM_DOCS]);
    bool is_long = list->length > shape->skip_interval;
    if (is_long || encoding->coders.of[INV_STREAM_DOCS][codec].needs_universe)
        out = put_docid(encoding, list->docids[list->length - 1], out);
    return is_long ? inv_put_varint(out, writer->payloads[INV_STREAM_DOCS].size) : out;
}

static uint8_t *put_stream(const inv_list_writer *writer, const inv_list *list, inv_stream stream,
                           uint8_t *out)
{
    if (writer->entries[stream].size > sizeof(entry))
        out = put_table(writer, list, stream, out);
    else if (stream == INV_STREAM_DOCS)
        out = put_lone_header(writer, list, out);
    return mempcpy(out, writer->payloads[stream].data, writer->payloads[stream].size);
}

static inv_status write_list(inv_list_writer *writer, const inv_list *list, inv_buffer *out,
                             inv_error *error)
{
    const inv_encoding *encoding = writer->cutter.encoding;
    const inv_shape *shape = &encoding->recipe.shape;
    if (list->length == 0)
        return inv_buffer_append(out, "", 1, error);

    uint64_t tag = list->length;
    size_t room = 64;
    for (inv_stream stream = INV_STREAM_DOCS; stream <= inv_last_stream(encoding); stream++) {
        writer->payloads[stream].size = writer->entries[stream].size = 0;
        INV_TRY(encode_stream(writer, list, stream, error));
        tag = tag << inv_form_bits(shape) | form_of(shape, &writer->entries[stream]);
        room += writer->payloads[stream].size + writer->entries[stream].size;
    }
    INV_TRY(inv_buffer_reserve(out, room, error));
    uint8_t *docs_end =
        put_stream(writer, list, INV_STREAM_DOCS, inv_put_varint(inv_buffer_end(out), tag));
    uint8_t *end =
        encoding->has_freqs ? put_stream(writer, list, INV_STREAM_FREQS, docs_end) : docs_end;
    out->size = (size_t)(end - (uint8_t *)out->data);
    writer->totals.freqs_bytes += (uint64_t)(end - docs_end);
    writer->totals.postings += list->length;
    writer->totals.longest_list = INV_MAX(writer->totals.longest_list, list->length);
    return INV_OK;
}

inv_status inv_list_write(inv_list_writer *writer, uint32_t term, const inv_list *list,
                          inv_buffer *out, inv_error *error)
{
    writer->cutter.term = term;
    inv_status status = write_list(writer, list, out, error);
    if (status != INV_OK)
        inv_error_prefix(error, "term %u", term);
    return status;
}

void inv_list_writer_free(inv_list_writer *writer)
{
    inv_cutter_free(&writer->cutter);
    for (inv_stream stream = INV_STREAM_DOCS; stream <= INV_STREAM_FREQS; stream++) {
        inv_buffer_free(&writer->payloads[stream]);
        inv_buffer_free(&writer->entries[stream]);
    }
}
