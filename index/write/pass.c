/* Encodes the lists in the order of their terms, on this thread or on several. */
#include "index/write/pass.h"

#include "index/write/parallel.h"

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

inv_status inv_pass_run(inv_pass *pass, const inv_encoding *encoding, inv_error *error)
{
    inv_file_writer *file = NULL;
    inv_status status = inv_file_writer_open(encoding, pass->path, &file, error);
    if (status == INV_OK)
        status = pass->threads > 1
                     ? inv_write_in_parallel(encoding, pass->source, pass->threads, file, error)
                     : write_in_order(encoding, pass->source, file, error);
    if (status == INV_OK)
        status = inv_file_writer_complete(file, &pass->docs_bytes, error);
    pass->kept = status == INV_OK && pass->docs_bytes >= pass->least_bytes &&
                 pass->docs_bytes <= pass->most_bytes;
    if (pass->kept)
        status = inv_file_writer_commit(file, error);
    inv_file_writer_destroy(file);
    return status;
}
