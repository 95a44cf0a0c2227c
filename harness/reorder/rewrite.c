/* The files that are quick to check are read before the order is worked out. */
#include "harness/reorder/rewrite.h"

#include "base/mapping.h"
#include "harness/collections/documents.h"
#include "harness/collections/ds2i_writer.h"
#include "harness/collections/origin.h"
#include "harness/reorder/renumbered.h"
#include "harness/support/paths.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct rewriter {
    const order_job *job;
    ds2i_writer files;
    json_file origin;
    inv_buffer lengths;
    uint32_t *docids; /* the new one of each old one, and then the old one of each new one */
    renumbered lists;
    name_list names;
} rewriter;

static unsigned part_if_there(const char *base, const char *extension, ds2i_part part)
{
    char *path = ds2i_path(base, extension);
    unsigned bit = (unsigned)path_exists(path) << part;
    free(path);
    return bit;
}

static inv_status copy_terms(rewriter *self, inv_error *error)
{
    char *path = ds2i_path(self->job->base, "terms");
    inv_mapping file;
    inv_status status = inv_mapping_open(&file, path, error);
    if (status == INV_OK)
        status = inv_output_write(&self->files.files[DS2I_TERMS], file.data, file.size, error);
    inv_mapping_close(&file);
    free(path);
    return status;
}

static inv_status write_documents(rewriter *self, inv_error *error)
{
    uint32_t documents = self->job->source->documents;
    uint32_t *order = self->docids + documents;
    inv_output *files = self->files.files;
    for (uint32_t docid = 0; docid < documents; docid++) {
        order[self->docids[docid]] = docid;
        fprintf(files[DS2I_MAPPING].file, "%" PRIu32 " %" PRIu32 "\n", docid, self->docids[docid]);
    }
    if (files[DS2I_DOCUMENTS].file)
        INV_TRY(name_list_read(&self->names, self->job->base, documents, error));
    for (uint32_t docid = 0; files[DS2I_DOCUMENTS].file && docid < documents; docid++) {
        span name = name_list_at(&self->names, order[docid]);
        INV_TRY(inv_output_write(&files[DS2I_DOCUMENTS], name.at, name.size, error));
        putc('\n', files[DS2I_DOCUMENTS].file);
    }
    if (!files[DS2I_SIZES].file)
        return INV_OK;
    for (uint32_t docid = 0; docid < documents; docid++)
        order[docid] = ((const uint32_t *)self->lengths.data)[order[docid]];
    return ds2i_writer_sequence(&self->files, DS2I_SIZES, order, documents, error);
}

/* The old record's checksum is of the old lists. */
static inv_status write_origin(rewriter *self, const double gaps[2], inv_error *error)
{
    cJSON *origin = self->origin.root ? cJSON_Duplicate(self->origin.root, true) : origin_create();
    cJSON_DeleteItemFromObjectCaseSensitive(origin, "checksum");
    cJSON_DeleteItemFromObjectCaseSensitive(origin, "reordered");
    cJSON *record = cJSON_AddObjectToObject(origin, "reordered");
    json_add_text(record, "order", order_names[self->job->order]);
    char *seed = format_text("%" PRIu64, self->job->seed);
    if (self->job->order == ORDER_RANDOM)
        json_add_text(record, "seed", seed);
    free(seed);
    cJSON_AddNumberToObject(record, "mean_log_gap_before", gaps[0]);
    cJSON_AddNumberToObject(record, "mean_log_gap", gaps[1]);
    inv_status status = json_write(origin, &self->files.files[DS2I_ORIGIN], error);
    cJSON_Delete(origin);
    return status;
}

static inv_status ignore_name(void *context, uint32_t docid, span name, inv_error *error)
{
    (void)context, (void)docid, (void)name, (void)error;
    return INV_OK;
}

static inv_status rewrite(rewriter *self, double gaps[2], inv_error *error)
{
    const order_job *job = self->job;
    uint32_t documents = job->source->documents;
    const inv_output *files = self->files.files;
    INV_TRY(origin_load(job->base, &self->origin, error));
    if (files[DS2I_SIZES].file)
        INV_TRY(documents_read_lengths(job->base, documents, &self->lengths, error));
    if (files[DS2I_DOCUMENTS].file)
        INV_TRY(documents_scan_names(job->base, documents, ignore_name, NULL, error));
    if (files[DS2I_TERMS].file)
        INV_TRY(copy_terms(self, error));
    self->docids = calloc(2 * (size_t)documents + 1, sizeof *self->docids);
    if (!self->docids)
        return INV_FAIL_MEMORY(error);
    INV_TRY(order_find(job, self->docids, error));
    renumbered_begin(&self->lists, job->source, self->docids);
    INV_TRY(mean_log_gap(job->source, &gaps[0], error));
    INV_TRY(mean_log_gap(&self->lists.source, &gaps[1], error));
    INV_TRY(ds2i_writer_lists(&self->files, &self->lists.source, NULL, error));
    INV_TRY(write_documents(self, error));
    return write_origin(self, gaps, error);
}

inv_status rewrite_collection(const order_job *job, const char *out, bool replace, double gaps[2],
                              inv_error *error)
{
    unsigned parts = 1U << DS2I_DOCS | 1U << DS2I_ORIGIN | 1U << DS2I_MAPPING |
                     (unsigned)job->source->has_freqs << DS2I_FREQS |
                     part_if_there(job->base, "sizes", DS2I_SIZES) |
                     part_if_there(job->base, "terms", DS2I_TERMS) |
                     part_if_there(job->base, "documents", DS2I_DOCUMENTS);
    rewriter self = {.job = job};
    inv_status status = ds2i_writer_open(&self.files, out, parts, replace, error);
    if (status == INV_OK)
        status = rewrite(&self, gaps, error);
    name_list_free(&self.names);
    renumbered_free(&self.lists);
    free(self.docids);
    inv_buffer_free(&self.lengths);
    json_free(&self.origin);
    return ds2i_writer_finish(&self.files, status, error);
}
