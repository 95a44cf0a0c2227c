/* Counts the terms of each document, and then puts them in place. */
#include "harness/reorder/forward.h"

#include "base/error.h"

#include <stdlib.h>

static inv_status read_lists(forward_index *self, const inv_source *source, inv_error *error)
{
    self->terms = 0;
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        for (size_t i = 0; list.length > 1 && i < list.length; i++) {
            uint32_t docid = list.docids[i];
            if (self->words &&
                self->starts[docid] + self->lengths[docid] == self->starts[docid + 1])
                return INV_FAIL(error, "the collection changed while it was read");
            if (self->words)
                self->words[self->starts[docid] + self->lengths[docid]] = self->terms;
            self->lengths[docid]++;
        }
        self->terms += list.length > 1;
    }
    return INV_OK;
}

inv_status forward_index_build(forward_index *self, const inv_source *source, inv_error *error)
{
    size_t documents = source->documents;
    *self = (forward_index){.starts = calloc(documents + 1, sizeof *self->starts),
                            .lengths = calloc(documents + 1, sizeof *self->lengths)};
    if (!self->starts || !self->lengths)
        return INV_FAIL_MEMORY(error);
    INV_TRY(read_lists(self, source, error));
    for (size_t docid = 0; docid < documents; docid++) {
        self->starts[docid + 1] = self->starts[docid] + self->lengths[docid];
        self->lengths[docid] = 0;
    }
    self->words = malloc((self->starts[documents] + 1) * sizeof *self->words);
    return self->words ? read_lists(self, source, error) : INV_FAIL_MEMORY(error);
}

void forward_index_free(forward_index *self)
{
    free(self->starts);
    free(self->lengths);
    free(self->words);
}
