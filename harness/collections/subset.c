/* Maps terms through a sorted array. */
#include "harness/collections/subset.h"

#include "base/error.h"

#include <stdlib.h>

static int ascending(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static inv_status read_list(void *state, uint32_t term, inv_list *list, inv_error *error)
{
    const subset *self = state;
    return self->whole->read(self->whole->self, ((const uint32_t *)self->terms.data)[term], list,
                             error);
}

void subset_finish(subset *self, const inv_source *whole)
{
    uint32_t *terms = self->terms.data;
    size_t count = self->terms.size / sizeof *terms;
    if (count > 0)
        qsort(terms, count, sizeof *terms, ascending);
    uint32_t distinct = 0;
    for (size_t i = 0; i < count; i++)
        if (terms[i] != QUERY_UNKNOWN && (i == 0 || terms[i] != terms[distinct - 1]))
            terms[distinct++] = terms[i];
    self->whole = whole;
    self->source = (inv_source){whole->documents, distinct, whole->has_freqs, self, read_list};
}

inv_status subset_translate(const subset *self, const query_log *log, query_log *kept,
                            inv_error *error)
{
    const uint32_t *known = self->terms.data;
    for (size_t number = 0; number < log->count && known; number++) {
        size_t count;
        const uint32_t *terms = query_log_at(log, number, &count);
        size_t start = kept->terms.size;
        INV_TRY(query_log_add(kept, terms, count, error));
        uint32_t *translated = (uint32_t *)((char *)kept->terms.data + start);
        size_t unknown = 0;
        bool whole = true;
        for (size_t i = 0; i < count; i++) {
            const uint32_t *found =
                bsearch(&terms[i], known, self->source.terms, sizeof *known, ascending);
            unknown += terms[i] == QUERY_UNKNOWN;
            whole &= found || terms[i] == QUERY_UNKNOWN;
            translated[i] = found ? (uint32_t)(found - known) : QUERY_UNKNOWN;
        }
        if (whole) {
            kept->unknown_words += unknown;
        } else {
            kept->terms.size = start;
            kept->ends.size -= sizeof(size_t);
            kept->count--;
        }
    }
    return INV_OK;
}
