/* Builds an index file from a source. */
#include "base/error.h"
#include "index/write/tuned/budget.h"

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

inv_status inv_index_build_trained(const inv_registry *registry, const inv_method *method,
                                   const inv_source *source, const inv_queries *training,
                                   const char *path, inv_isa isa, unsigned threads,
                                   inv_error *error)
{
    inv_encoding *encoding = NULL;
    inv_pass pass = {.source = source, .path = path, .threads = threads, .most_bytes = UINT64_MAX};
    inv_status status =
        inv_encoding_create(registry, method, source, training, isa, &encoding, error);
    if (status == INV_OK)
        status = encoding->tuning ? inv_write_in_budget(registry, encoding, pass, error)
                                  : inv_pass_run(&pass, encoding, error);
    inv_encoding_destroy(encoding);
    return status;
}

inv_status inv_index_build(const inv_registry *registry, const inv_method *method,
                           const inv_source *source, const char *path, inv_isa isa,
                           unsigned threads, inv_error *error)
{
    return inv_index_build_trained(registry, method, source, NULL, path, isa, threads, error);
}
