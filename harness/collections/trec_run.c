/* Keeps only the names of the documents that were found. */
#include "harness/collections/trec_run.h"

#include "harness/collections/documents.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_LOWERED = 80 };

typedef struct namer {
    size_t *starts; /* by docID: 0 if it is not wanted, and else where its name starts */
    inv_buffer text;
} namer;

inv_status trec_run_add(trec_run *run, const inv_hit *hits, size_t count, inv_error *error)
{
    INV_TRY(inv_buffer_append(&run->counts, &count, sizeof count, error));
    return inv_buffer_append(&run->hits, hits, count * sizeof *hits, error);
}

static inv_status keep_name(void *context, uint32_t docid, span name, inv_error *error)
{
    namer *self = context;
    if (!self->starts[docid])
        return INV_OK;
    self->starts[docid] = self->text.size;
    INV_TRY(inv_buffer_append(&self->text, name.at, name.size, error));
    return inv_buffer_append(&self->text, "", 1, error);
}

/* A blank would end the field, so it is written as in a URL, as are control characters. */
static void write_field(const char *text, FILE *out)
{
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        fprintf(out, *at <= ' ' || *at == 127 ? "%%%02X" : "%c", *at);
}

static void write_lines(const trec_run *run, const query_log *log, const namer *names,
                        const char *tag, FILE *out)
{
    const inv_hit *hit = run->hits.data;
    const char *id = log->ids.data;
    for (size_t query = 0; query < log->count; query++, id += strlen(id) + 1) {
        double before = INFINITY; /* in millionths */
        for (size_t rank = 1; rank <= ((const size_t *)run->counts.data)[query]; rank++, hit++) {
            const char *name = (const char *)names->text.data + names->starts[hit->docid];
            write_field(id, out);
            fputs(" Q0 ", out);
            if (*name)
                write_field(name, out);
            else
                fprintf(out, "%u", hit->docid);
            double own = round(hit->score * 1e6);
            before = fmax(fmin(own, before - 1), fmax(own - MOST_LOWERED, 0));
            fprintf(out, " %zu %.6f %s\n", rank, run->splits_ties ? before / 1e6 : hit->score, tag);
        }
    }
}

inv_status trec_run_write(const trec_run *run, const query_log *log, const char *base,
                          uint32_t documents, const char *tag, FILE *out, inv_error *error)
{
    namer names = {calloc((size_t)documents + 1, sizeof(size_t)), {0}};
    if (!names.starts)
        return INV_FAIL_MEMORY(error);
    /* Until it has its own, a wanted document has the empty name at byte 1. */
    inv_status status = inv_buffer_append(&names.text, "\0", 2, error);
    for (size_t i = 0; i < run->hits.size / sizeof(inv_hit); i++)
        names.starts[((const inv_hit *)run->hits.data)[i].docid] = 1;
    if (status == INV_OK && documents_have_names(base))
        status = documents_scan_names(base, documents, keep_name, &names, error);
    if (status == INV_OK)
        write_lines(run, log, &names, tag, out);
    inv_buffer_free(&names.text);
    free(names.starts);
    return status;
}

void trec_run_free(trec_run *run)
{
    inv_buffer_free(&run->hits);
    inv_buffer_free(&run->counts);
}
