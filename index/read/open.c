/* Opens an index file: its header, footer and description. */
#include "base/error.h"
#include "base/hash.h"
#include "codecs/kernels/output.h"
#include "index/method/registry.h"
#include "index/read/index.h"

#include <stdlib.h>

typedef struct reader {
    const uint8_t *at, *end;
    bool damaged;
} reader;

INV_LEVEL_TABLE(inv_gap_summer, inv_sum_into_docids);

/* The three readers give something harmless after damage. */
static const uint8_t *take_bytes(reader *from, uint64_t size)
{
    from->damaged |= size > (uint64_t)(from->end - from->at);
    const uint8_t *bytes = from->at;
    from->at += from->damaged ? 0 : size;
    return bytes;
}

static const char *take_text(reader *from)
{
    size_t length = strnlen((const char *)from->at, (size_t)(from->end - from->at));
    const char *text = (const char *)take_bytes(from, length + 1);
    return from->damaged ? "" : text;
}

static uint64_t take_number(reader *from, uint64_t most)
{
    uint64_t number = 0;
    from->damaged |= !inv_take_varint(&from->at, from->end, &number) || number > most;
    return from->damaged ? 0 : number;
}

static void take_method(inv_index *index, reader *from)
{
    inv_method *method = &index->method;
    method->name = take_text(from);
    method->partitioner = take_text(from);
    for (size_t i = 0; i < index->shape.codec_count; i++)
        method->codecs[i] = take_text(from);
    method->tail = index->shape.tail_below ? take_text(from) : NULL;
    method->settings = index->settings;
    method->setting_count = take_number(from, INV_MAX_SETTINGS);
    for (size_t i = 0; i < method->setting_count; i++) {
        index->settings[i].name = take_text(from);
        memcpy(&index->settings[i].value, take_bytes(from, sizeof(double)), sizeof(double));
    }
}

/* A right checksum does not show that this build of the codec wrote the bytes. */
static inv_status check_promises(const inv_coders *coders, inv_error *error)
{
    for (size_t i = 0; i < coders->count; i++) {
        const inv_codec *codec = &coders->of[INV_STREAM_DOCS][i].codec;
        if (codec->flags & INV_CODEC_TRUSTS_BYTES)
            return INV_FAIL(error,
                            "codec \"%s\" makes no promise on damaged bytes, so it reads only an "
                            "index that is known to be its own; if this very plugin wrote the "
                            "file, say so with --trust (in a program, INV_OPEN_TRUSTED)",
                            codec->plugin.name);
    }
    return INV_OK;
}

static inv_status read_description(inv_index *index, const inv_registry *registry, unsigned flags,
                                   reader *from, inv_error *error)
{
    inv_index_info *info = &index->info;
    take_method(index, from);
    if (!from->damaged)
        INV_TRY(inv_coders_init(&index->coders, registry, &index->method, info->documents,
                                &info->isa, error));
    if (!(flags & INV_OPEN_TRUSTED) && !inv_registry_vouches(registry))
        INV_TRY(check_promises(&index->coders, error));
    for (size_t stream = 0; stream <= info->has_freqs; stream++) {
        for (size_t i = 0; i < index->coders.count && !from->damaged; i++) {
            size_t size = take_number(from, (uint64_t)(from->end - from->at));
            const uint8_t *model = take_bytes(from, size);
            if (!from->damaged)
                INV_TRY(inv_coder_open(&index->coders.of[stream][i], model, size, error));
        }
    }
    if (from->damaged || from->at != from->end)
        return INV_FAIL(error, "the index is damaged: its description cannot be read");
    return INV_OK;
}

static inv_status read_ends(const inv_mapping *file, unsigned flags, inv_file_header *header,
                            inv_file_footer *footer, inv_error *error)
{
    memcpy(header, file->data, sizeof *header);
    if (memcmp(header->magic, INV_INDEX_MAGIC, sizeof header->magic) != 0)
        return INV_FAIL(error, "not an invbench index%s", file->size ? "" : ": the file is empty");
    if (file->size >= sizeof *header && header->version != INV_INDEX_VERSION)
        return INV_FAIL(error,
                        "the index has format version %u, and this invbench reads version %d%s",
                        header->version, INV_INDEX_VERSION,
                        header->version > INV_INDEX_VERSION ? "; use a newer invbench" : "");
    if (file->size < sizeof *header + sizeof *footer)
        return INV_FAIL(error, "the index is truncated: it has only %zu bytes", file->size);
    memcpy(footer, file->data + file->size - sizeof *footer, sizeof *footer);
    if (footer->description_at > file->size - sizeof *footer ||
        footer->directory_at > footer->description_at || footer->directory_at < sizeof *header ||
        footer->description_at - footer->directory_at !=
            ((uint64_t)footer->terms + INV_GROUP_TERMS - 1) / INV_GROUP_TERMS * sizeof(uint64_t))
        return INV_FAIL(error,
                        "the index is truncated or damaged: it does not end with its footer");
    if (!(flags & INV_OPEN_TRUSTED) &&
        XXH3_64bits(file->data, file->size - sizeof footer->checksum) != footer->checksum)
        return INV_FAIL(error, "the index is damaged: its checksum does not match its bytes");
    const inv_shape *shape = &footer->shape;
    if (header->has_freqs > 1 || shape->codec_count - 1 >= INV_MAX_CODECS ||
        shape->skip_interval - 1 >= INV_MAX_BLOCK || shape->block_length > shape->skip_interval ||
        footer->longest_list > footer->documents || footer->freqs_bytes > file->size)
        return INV_FAIL(error, "the index is damaged: its footer has a value out of range");
    return INV_OK;
}

static inv_status read_index(inv_index *index, const inv_registry *registry, inv_isa isa,
                             unsigned flags, inv_error *error)
{
    const inv_mapping *file = &index->file;
    inv_file_header header;
    inv_file_footer footer;
    INV_TRY(read_ends(file, flags, &header, &footer, error));
    index->directory = file->data + footer.directory_at;
    index->shape = footer.shape;
    index->form_bits = inv_form_bits(&footer.shape);
    index->codec_bits = inv_codec_bits(&footer.shape);
    index->codec_mask = (uint32_t)inv_low_mask(index->codec_bits);
    index->docid_bytes = inv_docid_bytes(footer.documents);
    index->docid_mask = (uint32_t)inv_low_mask(8 * index->docid_bytes);
    for (unsigned i = 0; i < sizeof index->docid_shuffle; i++)
        index->docid_shuffle[i] =
            (uint8_t)(i % 4 < index->docid_bytes ? i / 4 * index->docid_bytes + i % 4 : 0x80);
    index->last_document = footer.documents - 1;
    index->info =
        (inv_index_info){.method = &index->method,
                         .isa = isa,
                         .documents = footer.documents,
                         .terms = footer.terms,
                         .postings = footer.postings,
                         .longest_list = footer.longest_list,
                         .has_freqs = header.has_freqs,
                         .size = {.bytes = {file->size - footer.freqs_bytes, footer.freqs_bytes},
                                  .model_bits = {footer.model_bits[0], footer.model_bits[1]}}};
    reader description = {.at = file->data + footer.description_at,
                          .end = file->data + file->size - sizeof footer};
    INV_TRY(read_description(index, registry, flags, &description, error));
    index->sum_gaps = inv_sum_into_docids_at[index->info.isa];
    return flags & INV_OPEN_TRUSTED ? INV_OK : inv_index_check(index, error);
}

inv_status inv_index_open(const inv_registry *registry, const char *path, inv_isa isa,
                          unsigned flags, inv_index **index, inv_error *error)
{
    *index = NULL;
    inv_index *opened = calloc(1, sizeof *opened);
    if (!opened)
        return INV_FAIL_MEMORY(error);
    inv_status status = inv_mapping_open(&opened->file, path, error);
    if (status == INV_OK) {
        status = read_index(opened, registry, isa, flags, error);
        if (status != INV_OK)
            inv_error_prefix(error, "%s", path);
    }
    if (status == INV_OK)
        *index = opened;
    else
        inv_index_close(opened);
    return status;
}

void inv_index_close(inv_index *index)
{
    if (!index)
        return;
    inv_coders_close(&index->coders);
    inv_mapping_close(&index->file);
    free(index);
}

const inv_index_info *inv_index_describe(const inv_index *index)
{
    return &index->info;
}
