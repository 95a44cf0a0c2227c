/* Each group of lists is followed by its own offsets, so only eight bytes a group stay in memory.
 */
#include "index/write/file_writer.h"

#include "base/error.h"
#include "base/hash.h"
#include "base/output.h"

#include <stdlib.h>

enum { FLUSH_BYTES = 1 << 18 };

struct inv_file_writer {
    XXH3_state_t checksum;
    const inv_encoding *encoding;
    inv_output output;
    inv_buffer pending; /* so that the checksum and stdio see long runs of bytes */
    uint64_t size;      /* of the file so far */
    uint64_t starts[INV_GROUP_TERMS];
    inv_buffer directory;
    inv_file_footer footer;
};

static inv_status flush(inv_file_writer *writer, inv_error *error)
{
    size_t size = writer->pending.size;
    writer->pending.size = 0;
    XXH3_64bits_update(&writer->checksum, writer->pending.data, size);
    return writer->output.file
               ? inv_output_write(&writer->output, writer->pending.data, size, error)
               : INV_OK;
}

static inv_status put(inv_file_writer *writer, const void *bytes, size_t size, inv_error *error)
{
    if (writer->pending.size >= FLUSH_BYTES)
        INV_TRY(flush(writer, error));
    writer->size += size;
    return inv_buffer_append(&writer->pending, bytes, size, error);
}

static inv_status put_varint(inv_file_writer *writer, uint64_t value, inv_error *error)
{
    uint8_t bytes[INV_VARINT_MAX];
    return put(writer, bytes, (size_t)(inv_put_varint(bytes, value) - bytes), error);
}

static inv_status put_text(inv_file_writer *writer, const char *text, inv_error *error)
{
    return put(writer, text, strlen(text) + 1, error);
}

inv_status inv_file_writer_open(const inv_encoding *encoding, const char *path,
                                inv_file_writer **writer, inv_error *error)
{
    inv_file_writer *made = *writer = aligned_alloc(_Alignof(inv_file_writer), sizeof *made);
    if (!made)
        return INV_FAIL_MEMORY(error);
    *made = (inv_file_writer){
        .encoding = encoding,
        .footer = {.shape = encoding->recipe.shape, .documents = encoding->documents}};
    XXH3_64bits_reset(&made->checksum);
    if (path)
        INV_TRY(inv_output_open(&made->output, path, error));
    inv_file_header header = {.version = INV_INDEX_VERSION, .has_freqs = encoding->has_freqs};
    memcpy(header.magic, INV_INDEX_MAGIC, sizeof header.magic);
    return put(made, &header, sizeof header, error);
}

static inv_status end_group(inv_file_writer *writer, size_t lists, inv_error *error)
{
    unsigned width = inv_bit_length(writer->size - writer->starts[0]);
    uint64_t entry = writer->size << 8 | width;
    INV_TRY(inv_buffer_append(&writer->directory, &entry, sizeof entry, error));
    uint8_t table[8 * (INV_GROUP_TERMS + 1)];
    inv_bit_writer distances = {.at = table};
    for (size_t i = 0; i < lists; i++)
        inv_put_bits(&distances, writer->size - writer->starts[i], width);
    return put(writer, table, (size_t)(inv_bit_writer_end(&distances) - table), error);
}

inv_status inv_file_writer_add(inv_file_writer *writer, const void *list, size_t size,
                               inv_error *error)
{
    writer->starts[writer->footer.terms++ % INV_GROUP_TERMS] = writer->size;
    INV_TRY(put(writer, list, size, error));
    return writer->footer.terms % INV_GROUP_TERMS ? INV_OK
                                                  : end_group(writer, INV_GROUP_TERMS, error);
}

void inv_file_writer_count(inv_file_writer *writer, const inv_list_totals *totals)
{
    inv_file_footer *footer = &writer->footer;
    footer->postings += totals->postings;
    footer->freqs_bytes += totals->freqs_bytes;
    footer->model_bits[INV_STREAM_DOCS] += totals->model_bits[INV_STREAM_DOCS];
    footer->model_bits[INV_STREAM_FREQS] += totals->model_bits[INV_STREAM_FREQS];
    footer->longest_list = INV_MAX(footer->longest_list, totals->longest_list);
}

static inv_status put_description(inv_file_writer *writer, inv_error *error)
{
    const inv_encoding *encoding = writer->encoding;
    const inv_recipe *recipe = &encoding->recipe;
    INV_TRY(put_text(writer, recipe->method->name, error));
    INV_TRY(put_text(writer, recipe->method->partitioner, error));
    for (size_t i = 0; i < encoding->coders.count; i++)
        INV_TRY(put_text(writer, encoding->coders.of[INV_STREAM_DOCS][i].codec.plugin.name, error));
    INV_TRY(put_varint(writer, recipe->setting_count, error));
    for (size_t i = 0; i < recipe->setting_count; i++) {
        INV_TRY(put_text(writer, recipe->settings[i].name, error));
        INV_TRY(put(writer, &recipe->settings[i].value, sizeof(double), error));
    }
    for (inv_stream stream = INV_STREAM_DOCS; stream <= inv_last_stream(encoding); stream++) {
        for (size_t i = 0; i < encoding->coders.count; i++) {
            const inv_buffer *model = &encoding->models[stream][i];
            INV_TRY(put_varint(writer, model->size, error));
            INV_TRY(put(writer, model->data, model->size, error));
            writer->footer.freqs_bytes += stream == INV_STREAM_FREQS ? model->size : 0;
        }
    }
    return INV_OK;
}

inv_status inv_file_writer_complete(inv_file_writer *writer, uint64_t *docs_bytes, inv_error *error)
{
    inv_file_footer *footer = &writer->footer;
    if (footer->terms % INV_GROUP_TERMS)
        INV_TRY(end_group(writer, footer->terms % INV_GROUP_TERMS, error));
    footer->directory_at = writer->size;
    INV_TRY(put(writer, writer->directory.data, writer->directory.size, error));
    footer->description_at = writer->size;
    INV_TRY(put_description(writer, error));
    if (!writer->encoding->has_model)
        footer->model_bits[INV_STREAM_DOCS] = INV_NO_MODEL_BITS;
    if (!writer->encoding->has_model || !writer->encoding->has_freqs)
        footer->model_bits[INV_STREAM_FREQS] = INV_NO_MODEL_BITS;
    INV_TRY(put(writer, footer, offsetof(inv_file_footer, checksum), error));
    INV_TRY(flush(writer, error));
    footer->checksum = XXH3_64bits_digest(&writer->checksum);
    INV_TRY(put(writer, &footer->checksum, sizeof footer->checksum, error));
    *docs_bytes = writer->size - footer->freqs_bytes;
    return flush(writer, error);
}

inv_status inv_file_writer_commit(inv_file_writer *writer, inv_error *error)
{
    return writer->output.file ? inv_output_commit(&writer->output, error) : INV_OK;
}

void inv_file_writer_destroy(inv_file_writer *writer)
{
    if (!writer)
        return;
    inv_output_abort(&writer->output);
    inv_buffer_free(&writer->pending);
    inv_buffer_free(&writer->directory);
    free(writer);
}
