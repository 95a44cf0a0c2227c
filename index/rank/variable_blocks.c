/* The epsilon-optimal dynamic programme, as in partitioners/eps_dp/, with the authors' epsilons.
 * The highest score of a block comes from a table of the highest of every stretch of 2^n scores. */
#include "index/rank/variable_blocks.h"

#include "base/error.h"

#include <math.h>
#include <stdlib.h>

enum { LEVELS = 13, WINDOWS = 14, SAMPLES = 128, SAMPLE_POSTINGS = 512, HALVINGS = 12 };

/* Window w takes blocks that cost up to lambda * growth^w, the last up to about lambda / 0.01. */
static const float growth = 1.4F;

typedef struct sample {
    double impacts[SAMPLE_POSTINGS];
    size_t count;
    double weight;
} sample;

struct inv_block_cutter {
    double lambda;
    float highest[LEVELS][INV_CUT_POSTINGS]; /* scores are in units of lambda */
    double sums[INV_CUT_POSTINGS + 1];
    double least[INV_CUT_POSTINGS + 1];
    uint16_t from[INV_CUT_POSTINGS + 1];
    uint16_t ends[INV_CUT_POSTINGS];
    sample samples[SAMPLES];
    size_t sample_count;
};

INV_INLINE double cost_of(const inv_block_cutter *self, size_t begin, size_t end)
{
    unsigned level = inv_floor_log2(end - begin);
    const float *highest = self->highest[level];
    float top = INV_MAX(highest[begin], highest[end - ((size_t)1 << level)]);
    return 1 + (double)(int)(end - begin) * top - (self->sums[end] - self->sums[begin]);
}

/* Returns the block's cost. */
INV_INLINE double offer(inv_block_cutter *self, size_t begin, size_t end)
{
    double cost = cost_of(self, begin, end);
    double total = self->least[begin] + cost;
    uint16_t better = (uint16_t)(0U - (total < self->least[end]));
    self->from[end] ^= (uint16_t)((self->from[end] ^ begin) & better);
    self->least[end] = INV_MIN(total, self->least[end]);
    return cost;
}

static void prepare(inv_block_cutter *self, const double *impacts, size_t count, double weight)
{
    self->sums[0] = self->least[0] = 0;
    for (size_t i = 0; i < count; i++) {
        self->highest[0][i] = (float)(impacts[i] * weight / self->lambda);
        self->sums[i + 1] = self->sums[i] + self->highest[0][i];
        self->least[i + 1] = INFINITY;
    }
    for (size_t level = 1, half = 1; 2 * half <= count; level++, half *= 2)
        for (size_t i = 0; i + 2 * half <= count; i++)
            self->highest[level][i] =
                INV_MAX(self->highest[level - 1][i], self->highest[level - 1][i + half]);
}

size_t inv_block_cutter_cut(inv_block_cutter *cutter, const double *impacts, size_t count,
                            double weight, const uint16_t **ends)
{
    prepare(cutter, impacts, count, weight);
    size_t reach[WINDOWS] = {0};
    offer(cutter, 0, count);
    for (size_t begin = 0; begin < count; begin++) {
        size_t end = begin + 1;
        float bound = 1;
        for (size_t window = 0; window < WINDOWS && (window == 0 || end < count); window++) {
            end = INV_MAX(end, reach[window]);
            while (offer(cutter, begin, end) < bound && end < count)
                end++;
            reach[window] = end;
            bound *= growth;
        }
    }
    uint16_t *first = cutter->ends + INV_CUT_POSTINGS;
    for (size_t end = count; end > 0; end = cutter->from[end])
        *--first = (uint16_t)end;
    *ends = first;
    return (size_t)(cutter->ends + INV_CUT_POSTINGS - first);
}

/* Keeps every `stride`th piece of the lists, and thins them out whenever there are too many. */
static inv_status draw_samples(inv_block_cutter *self, const inv_source *source,
                               const inv_formula *formula, inv_error *error)
{
    size_t stride = 1;
    size_t seen = 0;
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list = {0};
        INV_TRY(source->read(source->self, term, &list, error));
        for (size_t first = 0;
             list.freqs && list.length > INV_VARIABLE_BLOCK && first < list.length;
             first += SAMPLE_POSTINGS) {
            if (seen++ % stride != 0)
                continue;
            sample *made = &self->samples[self->sample_count++];
            made->count = INV_MIN(list.length - first, SAMPLE_POSTINGS);
            made->weight = inv_formula_weight(formula, list.length, 1);
            for (size_t i = 0; i < made->count; i++)
                made->impacts[i] =
                    inv_impact(formula, INV_MIN(list.docids[first + i], source->documents),
                               INV_MAX(list.freqs[first + i], 1));
            if (self->sample_count < SAMPLES)
                continue;
            for (size_t i = 1; i < SAMPLES / 2; i++)
                self->samples[i] = self->samples[2 * i];
            self->sample_count /= 2;
            stride *= 2;
        }
    }
    return INV_OK;
}

inv_status inv_block_cutter_create(const inv_source *source, const inv_formula *formula,
                                   inv_block_cutter **cutter, inv_error *error)
{
    inv_block_cutter *self = *cutter = calloc(1, sizeof *self);
    if (!self)
        return INV_FAIL_MEMORY(error);
    INV_TRY(draw_samples(self, source, formula, error));
    double low = 0x1p-16;
    double high = 0x1p40;
    for (size_t step = 0; step < HALVINGS; step++) {
        self->lambda = sqrt(low * high);
        size_t postings = 0;
        size_t blocks = 0;
        for (const sample *at = self->samples; at < self->samples + self->sample_count; at++) {
            const uint16_t *ends = NULL;
            blocks += inv_block_cutter_cut(self, at->impacts, at->count, at->weight, &ends);
            postings += at->count;
        }
        *(postings < blocks * INV_VARIABLE_BLOCK ? &low : &high) = self->lambda;
    }
    return INV_OK;
}
