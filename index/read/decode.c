/* Decodes whole lists. */
#include "index/read/blocks.h"

void inv_blocks_open_freqs(inv_blocks *freqs, const inv_index *index, const inv_blocks *docs,
                           size_t size, uint32_t *scratch)
{
    if (docs->records) {
        size = inv_blocks_record(docs, index, docs->count - 1).end_offset;
    } else if (docs->length > index->shape.skip_interval) {
        size = docs->lone_size;
    } else if (size == 0) {
        inv_entry entry;
        inv_blocks_entry(docs, index, INV_STREAM_DOCS, 0, &entry);
        size = inv_entry_docids(&entry, index, scratch);
    }
    freqs->length = docs->length;
    inv_blocks_parse(freqs, index, INV_STREAM_FREQS, docs->freqs_form, docs->payload + size);
}

uint32_t inv_index_list_length(const inv_index *index, uint32_t term)
{
    inv_blocks docs;
    inv_blocks_open(&docs, index, inv_list_start(index, term));
    return docs.length;
}

uint64_t inv_index_tail_postings(const inv_index *index)
{
    uint64_t postings = 0;
    for (uint32_t term = 0; index->shape.tail_below && term < index->info.terms; term++) {
        inv_blocks docs = {0};
        inv_blocks_open(&docs, index, inv_list_start(index, term));
        if (docs.count == 0)
            continue;
        inv_entry last;
        inv_blocks_entry(&docs, index, INV_STREAM_DOCS, docs.count - 1, &last);
        postings += last.block.count < index->shape.tail_below ? last.block.count : 0;
    }
    return postings;
}

uint32_t inv_index_decode_docids(const inv_index *index, uint32_t term, uint32_t *out)
{
    inv_blocks docs = {0};
    inv_blocks_open(&docs, index, inv_list_start(index, term));
    for (uint32_t number = 0; number < docs.count; number++) {
        inv_entry entry;
        inv_blocks_entry(&docs, index, INV_STREAM_DOCS, number, &entry);
        inv_entry_docids(&entry, index, out + entry.begin);
    }
    return docs.length;
}

uint32_t inv_index_decode_freqs(const inv_index *index, uint32_t term, uint32_t *out)
{
    inv_blocks docs = {0};
    inv_blocks_open(&docs, index, inv_list_start(index, term));
    if (!index->info.has_freqs || docs.length == 0) {
        for (size_t i = 0; i < docs.length; i++)
            out[i] = 1;
        return docs.length;
    }
    inv_blocks freqs = {0};
    inv_blocks_open_freqs(&freqs, index, &docs, 0, out);
    for (uint32_t number = 0; number < freqs.count; number++) {
        inv_entry entry;
        inv_blocks_entry(&freqs, index, INV_STREAM_FREQS, number, &entry);
        entry.coder->codec.decode(&entry.block, out + entry.begin);
    }
    return docs.length;
}
