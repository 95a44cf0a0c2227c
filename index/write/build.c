/* Builds an index file from a source. */
#include "base/error.h"
#include "index/write/parallel.h"

static inv_status read_from_memory(void *self, uint32_t term, inv_list *list, inv_error *error)
{
    (void)error;
    *list = ((const inv_list *)self)[term];
    return INV_OK;
}

void inv_source_from_lists(inv_source *source, const inv_list *lists, uint32_t terms,
                           uint32_t documents)
{
    *source = (inv_source){
        .documents = documents, .terms = terms, .self = (void *)lists, .read = read_from_memory};
    for (size_t term = 0; term < terms; term++)
        source->has_freqs |= lists[term].freqs != NULL;
}

static inv_status write_in_order(const inv_encoding *encoding, const inv_source *source,
                                 inv_file_writer *file, inv_error *error)
{
    inv_list_writer writer = {.cutter.encoding = encoding};
    inv_buffer bytes = {0};
    inv_status status = INV_OK;
    for (uint32_t term = 0; term < source->terms && status == INV_OK; term++) {
        inv_list list = {0};
        bytes.size = 0;
        status = source->read(source->self, term, &list, error);
        if (status == INV_OK)
            status = inv_list_write(&writer, term, &list, &bytes, error);
        if (status == INV_OK)
            status = inv_file_writer_add(file, bytes.data, bytes.size, error);
    }
    inv_file_writer_count(file, &writer.totals);
    inv_list_writer_free(&writer);
    inv_buffer_free(&bytes);
    return status;
}

inv_status inv_index_build(const inv_registry *registry, const inv_method *method,
                           const inv_source *source, const char *path, inv_isa isa,
                           unsigned threads, inv_error *error)
{
    inv_encoding *encoding = NULL;
    inv_file_writer *file = NULL;
    inv_status status = inv_encoding_create(registry, method, source, isa, &encoding, error);
    if (status == INV_OK)
        status = inv_file_writer_open(encoding, path, &file, error);
    if (status == INV_OK)
        status = threads > 1 ? inv_write_in_parallel(encoding, source, threads, file, error)
                             : write_in_order(encoding, source, file, error);
    status = inv_file_writer_close(file, status, error);
    inv_encoding_destroy(encoding);
    return status;
}
