/* Scores every posting once, and keeps the highest. */
#include "index/rank/bounds.h"

#include "base/error.h"
#include "index/rank/variable_blocks.h"

#include <math.h>
#include <stdlib.h>

static const inv_ranking readers[INV_DIVISIONS] = {INV_RANK_BMW, INV_RANK_VBMW, INV_RANK_BLOCK};

typedef struct maker {
    inv_bounds *bounds;
    unsigned rankings;
    inv_buffer impacts; /* double: of the list at hand */
    inv_block_cutter *cutter;
} maker;

static inv_status add_block(inv_buffer *out, const inv_list *list, const double *impacts,
                            size_t begin, size_t end, inv_error *error)
{
    double highest = 0;
    for (size_t i = begin; i < end; i++)
        highest = INV_MAX(highest, impacts[i]);
    inv_block_bound block = {end < list->length ? list->docids[end - 1] : INV_END - 1,
                             (float)highest};
    if (block.impact < highest)
        block.impact = nextafterf(block.impact, INFINITY);
    return inv_buffer_append(out, &block, sizeof block, error);
}

static inv_status add_variable_blocks(maker *self, const inv_list *list, inv_buffer *out,
                                      inv_error *error)
{
    const double *impacts = self->impacts.data;
    double weight = inv_formula_weight(&self->bounds->formula, list->length, 1);
    for (size_t first = 0; first < list->length; first += INV_CUT_POSTINGS) {
        const uint16_t *ends = NULL;
        size_t count =
            inv_block_cutter_cut(self->cutter, impacts + first,
                                 INV_MIN(list->length - first, INV_CUT_POSTINGS), weight, &ends);
        for (size_t i = 0; i < count; i++)
            INV_TRY(add_block(out, list, impacts, first + (i ? ends[i - 1] : 0), first + ends[i],
                              error));
    }
    return INV_OK;
}

static inv_status add_ranges(const maker *self, const inv_list *list, double highest,
                             inv_buffer *out, inv_error *error)
{
    size_t count = self->bounds->range_count;
    INV_TRY(inv_buffer_reserve(out, count, error));
    uint8_t *steps = memset(inv_buffer_end(out), 0, count);
    out->size += count;
    const double *impacts = self->impacts.data;
    for (size_t i = 0; i < list->length; i++) {
        uint8_t step =
            (uint8_t)INV_MIN((int)(impacts[i] / highest * INV_RANGE_STEPS) + 1, INV_RANGE_STEPS);
        uint8_t *at = &steps[list->docids[i] >> self->bounds->range_shift];
        *at = INV_MAX(*at, step);
    }
    return INV_OK;
}

/* Ranges take no more than a byte a posting. */
static bool is_divided(const maker *self, inv_division division, uint32_t length)
{
    size_t most[] = {INV_FIXED_BLOCK, INV_VARIABLE_BLOCK,
                     INV_MAX(self->bounds->range_count, INV_FIXED_BLOCK)};
    return self->rankings >> readers[division] & 1 && length > most[division];
}

static inv_status divide(maker *self, inv_division division, uint32_t term, const inv_list *list,
                         inv_error *error)
{
    inv_divided *into = &self->bounds->divided[division];
    INV_TRY(inv_buffer_append(&into->terms, &term, sizeof term, error));
    INV_TRY(inv_buffer_append(&into->starts, &into->bounds.size, sizeof into->bounds.size, error));
    if (division == INV_RANGES)
        return add_ranges(self, list, self->bounds->impacts[term], &into->bounds, error);
    if (division == INV_VARIABLE_BLOCKS)
        return add_variable_blocks(self, list, &into->bounds, error);
    for (size_t begin = 0; begin < list->length; begin += INV_FIXED_BLOCK)
        INV_TRY(add_block(&into->bounds, list, self->impacts.data, begin,
                          INV_MIN(begin + INV_FIXED_BLOCK, list->length), error));
    return INV_OK;
}

static inv_status add_list(maker *self, const inv_source *source, uint32_t term, inv_error *error)
{
    inv_list list = {0};
    INV_TRY(source->read(source->self, term, &list, error));
    INV_TRY(inv_buffer_reserve(&self->impacts, list.length * sizeof(double), error));
    double *impacts = self->impacts.data;
    double highest = 0;
    for (size_t i = 0; i < list.length; i++) {
        if (list.docids[i] >= source->documents || !list.freqs || list.freqs[i] == 0)
            return INV_FAIL(error,
                            "term %u, posting %zu: a docID past the last document, or no frequency",
                            term, i);
        impacts[i] = inv_impact(&self->bounds->formula, list.docids[i], list.freqs[i]);
        highest = INV_MAX(highest, impacts[i]);
    }
    self->bounds->impacts[term] = highest;
    for (inv_division division = 0; division < INV_DIVISIONS; division++)
        if (is_divided(self, division, list.length))
            INV_TRY(divide(self, division, term, &list, error));
    return INV_OK;
}

static inv_status add_lists(maker *self, const inv_source *source, const inv_scoring *scoring,
                            inv_error *error)
{
    /* Until a list is read, its highest impact says whether it is wanted. */
    double *wanted = self->bounds->impacts = calloc((size_t)source->terms + 1, sizeof *wanted);
    if (!wanted)
        return INV_FAIL_MEMORY(error);
    for (size_t i = 0; scoring->terms && i < scoring->term_count; i++)
        wanted[INV_MIN(scoring->terms[i], source->terms)] = 1;
    if (self->rankings >> INV_RANK_VBMW & 1)
        INV_TRY(inv_block_cutter_create(source, &self->bounds->formula, &self->cutter, error));
    for (uint32_t term = 0; term < source->terms; term++)
        if (!scoring->terms || wanted[term] > 0)
            INV_TRY(add_list(self, source, term, error));
    return INV_OK;
}

/* Narrow ranges bound more closely, but each query adds them all up. */
static unsigned range_shift(uint32_t documents)
{
    enum { NARROWEST = 32, ENOUGH = 8192 };
    return inv_floor_log2(INV_MIN(INV_MAX(documents / ENOUGH, NARROWEST), INV_WIDEST_RANGE));
}

inv_status inv_bounds_create(const inv_source *source, const inv_scoring *scoring,
                             inv_bounds **bounds, inv_error *error)
{
    *bounds = NULL;
    if (!source->has_freqs)
        return INV_FAIL(error, "ranking needs frequencies, and these lists have none");
    maker self = {calloc(1, sizeof *self.bounds), .rankings = scoring->rankings};
    if (!self.bounds)
        return INV_FAIL_MEMORY(error);
    self.bounds->terms = source->terms;
    self.bounds->range_shift = range_shift(source->documents);
    self.bounds->range_count = ((size_t)source->documents >> self.bounds->range_shift) + 1;
    inv_status status = inv_formula_init(&self.bounds->formula, scoring, source->documents, error);
    if (status == INV_OK && scoring->rankings >> INV_RANK_MAXSCORE)
        status = add_lists(&self, source, scoring, error);
    inv_buffer_free(&self.impacts);
    free(self.cutter);
    if (status == INV_OK)
        *bounds = self.bounds;
    else
        inv_bounds_destroy(self.bounds);
    return status;
}

void inv_bounds_destroy(inv_bounds *bounds)
{
    if (!bounds)
        return;
    for (inv_divided *at = bounds->divided; at < bounds->divided + INV_DIVISIONS; at++) {
        inv_buffer_free(&at->terms);
        inv_buffer_free(&at->starts);
        inv_buffer_free(&at->bounds);
    }
    inv_formula_free(&bounds->formula);
    free(bounds->impacts);
    free(bounds);
}

uint64_t inv_bounds_bytes(const inv_bounds *bounds, inv_ranking ranking)
{
    uint64_t bytes =
        bounds->impacts && ranking >= INV_RANK_MAXSCORE ? bounds->terms * sizeof(double) : 0;
    for (inv_division division = 0; division < INV_DIVISIONS; division++) {
        const inv_divided *at = &bounds->divided[division];
        bytes +=
            ranking == readers[division] ? at->terms.size + at->starts.size + at->bounds.size : 0;
    }
    return bytes;
}

const void *inv_bounds_of(const inv_bounds *bounds, inv_division division, uint32_t term)
{
    const inv_divided *in = &bounds->divided[division];
    const uint32_t *terms = in->terms.data;
    size_t at = 0;
    for (size_t left = in->terms.size / sizeof *terms; left > 1; left -= left / 2)
        at += terms[at + left / 2] <= term ? left / 2 : 0;
    if (!terms || terms[at] != term)
        return NULL;
    return (const uint8_t *)in->bounds.data + ((const size_t *)in->starts.data)[at];
}
