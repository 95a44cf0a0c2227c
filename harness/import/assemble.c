/* The catalogue is merged first, which gives each document its docID. Each list is then renumbered
 * and sorted again, unless the order is that of the input. */
#include "harness/import/assemble.h"

#include "base/hash.h"

#include <stdlib.h>

/* A list with more than one in so many of the documents is sorted through an array of them all. */
enum { DENSE_SHARE = 32 };

typedef struct assembly {
    corpus *from;
    ds2i_writer *writer;
    collection_totals *totals;
    uint32_t *docids; /* by the documents' numbers in the input; NULL for lists of integers */
    inv_buffer column;
} assembly;

/* The text must stay on one line, since line N stands for id N. */
static void write_line(inv_output *output, span text)
{
    if (!output->file)
        return;
    for (size_t i = 0; i < text.size; i++)
        putc_unlocked(text.at[i] && !span_is_blank(text.at[i]) ? text.at[i] : ' ', output->file);
    putc_unlocked('\n', output->file);
}

static inv_status write_size(assembly *self, uint32_t size, inv_error *error)
{
    inv_output *output = &self->writer->files[DS2I_SIZES];
    return output->file ? inv_output_write(output, &size, sizeof size, error) : INV_OK;
}

static inv_status write_document(void *context, span key, posting *postings, size_t count,
                                 double share, inv_error *error)
{
    (void)count, (void)share;
    assembly *self = context;
    self->docids[postings->docid] = self->totals->documents++;
    uint32_t size;
    write_line(&self->writer->files[DS2I_DOCUMENTS], corpus_parse_key(key, &size));
    return write_size(self, size, error);
}

static void renumber(assembly *self, posting *postings, size_t count)
{
    bool sorted = true;
    for (size_t i = 0; i < count; i++) {
        postings[i].docid = self->docids[postings[i].docid];
        sorted &= i == 0 || postings[i].docid > postings[i - 1].docid;
    }
    uint32_t documents = self->totals->documents;
    if (sorted)
        return;
    if (count < documents / DENSE_SHARE) {
        qsort(postings, count, sizeof *postings, posting_compare);
        return;
    }
    uint32_t *freqs = memset(self->column.data, 0, documents * sizeof *freqs);
    for (size_t i = 0; i < count; i++)
        freqs[postings[i].docid] = postings[i].freq;
    for (uint32_t docid = 0; docid < documents; docid++)
        if (freqs[docid])
            *postings++ = (posting){docid, freqs[docid]};
}

static inv_status write_column(assembly *self, ds2i_part part, const posting *postings,
                               uint32_t count, inv_error *error)
{
    if (!self->writer->files[part].file)
        return INV_OK;
    INV_TRY(inv_buffer_reserve(&self->column, count * sizeof(uint32_t), error));
    uint32_t *column = self->column.data;
    for (size_t i = 0; i < count; i++)
        column[i] = part == DS2I_DOCS ? postings[i].docid : postings[i].freq;
    self->totals->checksum = XXH64(column, count * sizeof *column, self->totals->checksum);
    return ds2i_writer_sequence(self->writer, part, column, count, error);
}

static inv_status write_list(void *context, span term, posting *postings, size_t count,
                             double share, inv_error *error)
{
    assembly *self = context;
    if (self->totals->terms++ == UINT32_MAX)
        return INV_FAIL(error, "there are 2^32 terms or more");
    self->totals->postings += count;
    progress_show(&self->from->bar, share, "writing the lists");
    if (self->docids)
        renumber(self, postings, count);
    write_line(&self->writer->files[DS2I_TERMS], term);
    INV_TRY(write_column(self, DS2I_DOCS, postings, (uint32_t)count, error));
    return write_column(self, DS2I_FREQS, postings, (uint32_t)count, error);
}

static inv_status number_documents(assembly *self, inv_error *error)
{
    uint32_t documents = self->from->catalogue.documents;
    self->docids = calloc(documents, sizeof *self->docids);
    if (!self->docids)
        return INV_FAIL_MEMORY(error);
    INV_TRY(inv_buffer_reserve(&self->column, documents * sizeof(uint32_t), error));
    INV_TRY(write_size(self, documents, error));
    return runs_merge(&self->from->catalogue.runs, write_document, self, error);
}

static inv_status assemble(assembly *self, inv_error *error)
{
    corpus *from = self->from;
    if (from->source == TERMS_LISTS)
        self->totals->documents = from->universe;
    else
        INV_TRY(number_documents(self, error));
    INV_TRY(ds2i_writer_sequence(self->writer, DS2I_DOCS, &self->totals->documents, 1, error));
    progress_end(&from->bar);
    progress_begin(&from->bar);
    return runs_merge(&from->postings.runs, write_list, self, error);
}

inv_status assemble_collection(corpus *from, ds2i_writer *writer, collection_totals *totals,
                               inv_error *error)
{
    *totals = (collection_totals){0};
    INV_TRY(inverter_spill(&from->postings, error));
    INV_TRY(inverter_spill(&from->catalogue, error));
    assembly self = {from, writer, totals, NULL, {0}};
    inv_status status = assemble(&self, error);
    free(self.docids);
    inv_buffer_free(&self.column);
    return status;
}
