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
        if (i == 0 || terms[i] != terms[distinct - 1])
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
        uint32_t translated[INV_MAX_QUERY_TERMS];
        size_t done = 0;
        for (; done < count; done++) {
            const uint32_t *found =
                bsearch(&terms[done], known, self->source.terms, sizeof *known, ascending);
            if (!found)
                break;
            translated[done] = (uint32_t)(found - known);
        }
        if (done == count)
            INV_TRY(query_log_add(kept, translated, count, error));
    }
    return INV_OK;
}
