/* Each list is sorted again when it is read. */
#include "harness/reorder/renumbered.h"

#include "base/bits.h"
#include "base/error.h"

#include <math.h>

enum { DIGIT_BITS = 11, SHORT_LIST = 64 };

/* Sorts by the top half, which has `bits` bits, and returns the array that holds the result. */
static const uint64_t *sort_postings(uint64_t *postings, uint64_t *spare, size_t count,
                                     unsigned bits)
{
    for (size_t i = 1; count <= SHORT_LIST && i < count; i++) {
        uint64_t posting = postings[i];
        size_t at = i;
        for (; at > 0 && postings[at - 1] > posting; at--)
            postings[at] = postings[at - 1];
        postings[at] = posting;
    }
    for (unsigned shift = 32; count > SHORT_LIST && shift < 32 + bits; shift += DIGIT_BITS) {
        uint32_t starts[(1 << DIGIT_BITS) + 1] = {0};
        for (size_t i = 0; i < count; i++)
            starts[(postings[i] >> shift & inv_low_mask(DIGIT_BITS)) + 1]++;
        for (size_t digit = 1; digit < 1 << DIGIT_BITS; digit++)
            starts[digit] += starts[digit - 1];
        for (size_t i = 0; i < count; i++)
            spare[starts[postings[i] >> shift & inv_low_mask(DIGIT_BITS)]++] = postings[i];
        uint64_t *sorted = spare;
        spare = postings;
        postings = sorted;
    }
    return postings;
}

static inv_status read_list(void *state, uint32_t term, inv_list *list, inv_error *error)
{
    renumbered *self = state;
    INV_TRY(self->old->read(self->old->self, term, list, error));
    size_t count = list->length;
    INV_TRY(inv_buffer_reserve(&self->room, 3 * count * sizeof(uint64_t), error));
    uint64_t *postings = self->room.data;
    for (size_t i = 0; i < count; i++)
        postings[i] =
            (uint64_t)self->docids[list->docids[i]] << 32 | (list->freqs ? list->freqs[i] : 0);
    const uint64_t *sorted =
        sort_postings(postings, postings + count, count, inv_bit_length(self->old->documents));
    uint32_t *values = (uint32_t *)(postings + 2 * count);
    for (size_t i = 0; i < count; i++) {
        values[i] = (uint32_t)(sorted[i] >> 32);
        values[count + i] = (uint32_t)sorted[i];
    }
    *list = (inv_list){values, self->old->has_freqs ? values + count : NULL, list->length};
    return INV_OK;
}

void renumbered_begin(renumbered *self, const inv_source *old, const uint32_t *docids)
{
    *self = (renumbered){
        {old->documents, old->terms, old->has_freqs, self, read_list}, old, docids, {0}};
}

void renumbered_free(renumbered *self)
{
    inv_buffer_free(&self->room);
}

/* The gaps are multiplied, which takes no logarithm for each. */
inv_status mean_log_gap(const inv_source *source, double *mean, inv_error *error)
{
    double product = 1;
    int64_t exponents = 0;
    uint64_t postings = 0;
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        for (uint32_t i = 0, before = UINT32_MAX; i < list.length; before = list.docids[i++]) {
            int exponent = 0;
            product *= list.docids[i] - before;
            product = product > 0x1p900 ? frexp(product, &exponent) : product;
            exponents += exponent;
        }
        postings += list.length;
    }
    *mean = postings ? ((double)exponents + log2(product)) / (double)postings : 0;
    return INV_OK;
}
