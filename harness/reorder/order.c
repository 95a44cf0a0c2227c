/* The three orders. */
#include "harness/reorder/order.h"

#include "base/random.h"
#include "harness/collections/documents.h"
#include "harness/reorder/bisection.h"
#include "harness/reorder/renumbered.h"
#include "harness/support/message.h"

#include <stdlib.h>

static inv_status add_name(void *context, uint32_t docid, span name, inv_error *error)
{
    (void)docid;
    name_list *names = context;
    INV_TRY(inv_buffer_append(&names->text, name.at, name.size, error));
    return inv_buffer_append(&names->ends, &names->text.size, sizeof(size_t), error);
}

inv_status name_list_read(name_list *names, const char *base, uint32_t documents, inv_error *error)
{
    return documents_scan_names(base, documents, add_name, names, error);
}

span name_list_at(const name_list *names, uint32_t docid)
{
    const size_t *ends = names->ends.data;
    size_t start = docid ? ends[docid - 1] : 0;
    return (span){(const char *)names->text.data + start, ends[docid] - start};
}

void name_list_free(name_list *names)
{
    inv_buffer_free(&names->text);
    inv_buffer_free(&names->ends);
}

static int by_name(const void *left, const void *right, void *names)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    int order = span_compare(name_list_at(names, a), name_list_at(names, b));
    return order ? order : (a > b) - (a < b);
}

/* Writes the old docID of each new one. */
static inv_status arrange(const order_job *job, uint32_t *order, inv_error *error)
{
    uint32_t documents = job->source->documents;
    if (job->order == ORDER_BISECTION)
        return bisection_order(job->source, job->threads, job->name, order, error);
    inv_random random = {job->seed};
    for (uint32_t docid = 0; docid < documents; docid++) {
        uint32_t place = job->order == ORDER_RANDOM ? inv_random_below(&random, docid + 1) : docid;
        order[docid] = order[place];
        order[place] = docid;
    }
    if (job->order != ORDER_NAME)
        return INV_OK;
    INV_TRY(documents_require_names(job->base, error));
    name_list names = {0};
    inv_status status = name_list_read(&names, job->base, documents, error);
    if (status == INV_OK)
        qsort_r(order, documents, sizeof *order, by_name, &names);
    name_list_free(&names);
    return status;
}

static inv_status keep_the_better(const order_job *job, uint32_t *docids, inv_error *error)
{
    double before = 0;
    double after = 0;
    INV_TRY(mean_log_gap(job->source, &before, error));
    renumbered lists;
    renumbered_begin(&lists, job->source, docids);
    inv_status status = mean_log_gap(&lists.source, &after, error);
    renumbered_free(&lists);
    if (status != INV_OK || after < before)
        return status;
    message("%s: graph bisection found no better order, so the documents keep theirs", job->name);
    for (uint32_t docid = 0; docid < job->source->documents; docid++)
        docids[docid] = docid;
    return INV_OK;
}

inv_status order_find(const order_job *job, uint32_t *docids, inv_error *error)
{
    uint32_t *order = calloc((size_t)job->source->documents + 1, sizeof *order);
    inv_status status = order ? arrange(job, order, error) : INV_FAIL_MEMORY(error);
    for (uint32_t docid = 0; status == INV_OK && docid < job->source->documents; docid++)
        docids[order[docid]] = docid;
    free(order);
    return status == INV_OK && job->order == ORDER_BISECTION ? keep_the_better(job, docids, error)
                                                             : status;
}
