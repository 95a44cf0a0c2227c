/* A cached order is the new docID of each old one, and then the hash of those. */
#include "harness/run/ordering.h"

#include "base/bits.h"
#include "base/hash.h"
#include "base/mapping.h"
#include "base/output.h"
#include "harness/reorder/order.h"
#include "harness/reorder/renumbered.h"

#include <stdlib.h>

static bool load_order(const char *path, size_t bytes, uint32_t *docids)
{
    inv_mapping file;
    bool sound = inv_mapping_open(&file, path, &(inv_error){{0}}) == INV_OK &&
                 file.size == bytes + sizeof(uint64_t) &&
                 inv_load64(file.data + bytes) == XXH3_64bits(file.data, bytes);
    if (sound)
        memcpy(docids, file.data, bytes);
    inv_mapping_close(&file);
    return sound;
}

/* `docids` has room for the hash too. The run is pinned to one core by now. */
static inv_status find_order(const collection *input, const char *cached, uint32_t *docids,
                             inv_error *error)
{
    order_job job = {collection_whole(input), input->path, input->name, .seed = input->order_seed,
                     .threads = 1};
    while (!wording_is(order_names[job.order], input->order))
        job.order++;
    size_t bytes = job.source->documents * sizeof *docids;
    if (job.order != ORDER_BISECTION)
        return order_find(&job, docids, error);
    if (load_order(cached, bytes, docids))
        return INV_OK;
    INV_TRY(order_find(&job, docids, error));
    inv_store64((char *)docids + bytes, XXH3_64bits(docids, bytes));
    return inv_write_file(cached, docids, bytes + sizeof(uint64_t), error);
}

inv_status ordering_apply(collection *input, const char *base, const char *cached, inv_error *error)
{
    if (!input->order)
        return INV_OK;
    size_t documents = input->source->documents;
    uint32_t *docids = calloc(2 * documents + 2, sizeof *docids);
    inv_status status = docids ? find_order(input, cached, docids, error) : INV_FAIL_MEMORY(error);
    renumbered lists;
    renumbered_begin(&lists, collection_whole(input), docids);
    if (status == INV_OK)
        status = collection_replace(input, &lists.source, base, error);
    if (status == INV_OK && input->lengths.size > 0) {
        uint32_t *lengths = input->lengths.data;
        for (size_t docid = 0; docid < documents; docid++)
            docids[documents + docids[docid]] = lengths[docid];
        memcpy(lengths, docids + documents, input->lengths.size);
    }
    renumbered_free(&lists);
    free(docids);
    return status;
}
