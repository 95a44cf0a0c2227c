/* Only integers and the exactly rounded operations (+, -, *, / and sqrt) decide a value. */
#include "harness/collections/synthetic.h"

#include "base/bits.h"
#include "base/buffer.h"
#include "base/logarithm.h"
#include "base/random.h"
#include "harness/collections/origin.h"
#include "harness/support/memory.h"

#include <inttypes.h>
#include <stdlib.h>

/* From the paper: Table 1's Gov2, and its average gaps in dense and sparse regions. */
static const double terms_per_document = 35636425.0 / 24622347.0;
static const double postings_per_document = 5742630292.0 / 24622347.0;
static const double dense_gap = 2.13;
static const double sparse_gap = 1852;
/* The share of the documents that the commonest term is in. */
static const double longest_share = 0.75;

enum { QUANTILES = 4096, LONGEST_CYCLE = 2048 };

struct synthetic {
    inv_source source;
    synthetic_spec spec;
    double knee;     /* the rank where list lengths start to fall steeply */
    uint64_t stride; /* spreads the ranks over the terms */
    double exponential[QUANTILES + 1];
    inv_buffer docids, freqs;
};

inv_status synthetic_complete(synthetic_spec *spec, inv_error *error)
{
    double documents = (double)spec->documents;
    if (spec->terms == 0) {
        spec->terms = (uint64_t)fmin(documents * terms_per_document + 0.5, UINT32_MAX);
        if (spec->postings > 0)
            spec->terms = INV_MIN(spec->terms, spec->postings);
    }
    uint64_t most = spec->terms * INV_MAX(spec->documents / 2, 1);
    if (spec->postings == 0) {
        spec->postings = INV_MIN((uint64_t)(documents * postings_per_document), most);
        spec->postings = INV_MAX(spec->postings, spec->terms);
    }
    if (spec->postings < spec->terms || spec->postings > most)
        return INV_FAIL(error,
                        "%" PRIu64 " terms over %" PRIu64 " documents can have from %" PRIu64
                        " to %" PRIu64 " postings, not %" PRIu64,
                        spec->terms, spec->documents, spec->terms, most, spec->postings);
    return INV_OK;
}

/* The postings of the ranks before `rank`, each list's first aside. Lengths follow a
 * Zipf-Mandelbrot law, (1 + rank / knee)^-1.5, and this is its integral. */
static uint64_t postings_before(const synthetic *self, uint64_t rank)
{
    double root = sqrt(1 + (double)rank / self->knee);
    double last_root = sqrt(1 + (double)self->spec.terms / self->knee);
    double share = (double)rank / (double)self->spec.terms *
                   (last_root * (last_root + 1) / (root * (root + 1)));
    return (uint64_t)((double)(self->spec.postings - self->spec.terms) * share + 0.5);
}

static void fit_knee(synthetic *self)
{
    double low = 1;
    double high = 1e15;
    for (int step = 0; step < 64; step++) {
        self->knee = sqrt(low * high);
        bool too_long =
            (double)postings_before(self, 1) + 1 > longest_share * (double)self->spec.documents;
        *(too_long ? &low : &high) = self->knee;
    }
    self->knee = high;
}

static uint64_t common_divisor(uint64_t a, uint64_t b)
{
    return b ? common_divisor(b, a % b) : a;
}

/* Exponential with mean 1, from the low 32 bits. */
static double draw_exponential(const synthetic *self, uint64_t bits)
{
    const double *around = &self->exponential[bits % QUANTILES];
    return around[0] + (around[1] - around[0]) * (double)(bits / QUANTILES % (1 << 20)) / (1 << 20);
}

typedef struct filling {
    inv_random random;
    uint32_t *docids, *freqs;
    uint64_t next;    /* the least docID that is free */
    uint64_t missing; /* postings */
} filling;

/* Gaps and frequencies are geometric. A region has a mean frequency of its own, mostly near 1. */
static void fill_region(const synthetic *self, filling *list, uint64_t count, double mean_gap)
{
    double gap_scale = mean_gap > 1 ? -M_LOG2E / inv_log2(1 - 1 / mean_gap) : 0;
    double freq_scale = draw_exponential(self, inv_random_next(&list->random));
    freq_scale = 0.4 + freq_scale * freq_scale;
    for (; count > 0; count--, list->missing--) {
        uint64_t bits = inv_random_next(&list->random);
        uint64_t skipped = (uint64_t)(int64_t)(gap_scale * draw_exponential(self, bits));
        uint64_t spare = self->spec.documents - list->next - list->missing;
        list->next += skipped <= spare ? skipped : skipped % (spare + 1);
        *list->docids++ = (uint32_t)list->next++;
        *list->freqs++ = 1 + (uint32_t)(freq_scale * draw_exponential(self, bits >> 32));
    }
}

/* A sparse region and then a dense one, in the shares that let the rest of the list fill the rest
 * of the documents. */
static void fill_cycle(const synthetic *self, filling *list)
{
    double mean_gap = (double)(self->spec.documents - list->next + 1) / (double)(list->missing + 1);
    double sparse_share = fmin(fmax((mean_gap - dense_gap) / (sparse_gap - dense_gap), 0), 1);
    uint64_t count = 1 + inv_random_below(&list->random, LONGEST_CYCLE);
    count = INV_MIN(count, list->missing);
    double rounding = inv_random_below(&list->random, 1024) / 1024.0;
    uint64_t sparse = (uint64_t)((double)count * sparse_share + rounding);
    fill_region(self, list, sparse, fmax(mean_gap, sparse_gap));
    fill_region(self, list, count - sparse, fmin(mean_gap, dense_gap));
}

static inv_status read_list(void *state, uint32_t term, inv_list *list, inv_error *error)
{
    synthetic *self = state;
    uint64_t rank = (term + UINT64_C(1)) * self->stride % self->spec.terms;
    uint64_t before = postings_before(self, rank);
    uint64_t after = postings_before(self, rank + 1);
    uint64_t length = INV_MIN(1 + after - INV_MIN(before, after), self->spec.documents);
    INV_TRY(inv_buffer_reserve(&self->docids, length * sizeof(uint32_t), error));
    INV_TRY(inv_buffer_reserve(&self->freqs, length * sizeof(uint32_t), error));
    inv_random seeds = {self->spec.seed};
    seeds.state = inv_random_next(&seeds) + term;
    filling made = {{inv_random_next(&seeds)}, self->docids.data, self->freqs.data, 0, length};
    while (made.missing > 0)
        fill_cycle(self, &made);
    *list = (inv_list){self->docids.data, self->freqs.data, (uint32_t)length};
    return INV_OK;
}

synthetic *synthetic_create(const synthetic_spec *spec)
{
    synthetic *self = allocate(1, sizeof *self);
    self->spec = *spec;
    self->source = (inv_source){.documents = (uint32_t)spec->documents,
                                .terms = (uint32_t)spec->terms,
                                .has_freqs = true,
                                .self = self,
                                .read = read_list};
    fit_knee(self);
    self->stride = (uint64_t)((double)spec->terms * 0.618) + 1;
    while (common_divisor(self->stride, spec->terms) != 1)
        self->stride++;
    for (size_t i = 1; i <= QUANTILES; i++)
        self->exponential[i] = -inv_log2(1 - (double)i / (QUANTILES + 0.25)) / M_LOG2E;
    return self;
}

void synthetic_destroy(synthetic *self)
{
    if (!self)
        return;
    inv_buffer_free(&self->docids);
    inv_buffer_free(&self->freqs);
    free(self);
}

const inv_source *synthetic_source(const synthetic *self)
{
    return &self->source;
}

cJSON *synthetic_origin(const synthetic_spec *spec)
{
    cJSON *origin = origin_create();
    cJSON *made = cJSON_AddObjectToObject(origin, "synthetic");
    cJSON_AddNumberToObject(made, "model", SYNTHETIC_MODEL);
    cJSON_AddNumberToObject(made, "documents", (double)spec->documents);
    cJSON_AddNumberToObject(made, "terms", (double)spec->terms);
    cJSON_AddNumberToObject(made, "postings", (double)spec->postings);
    char *seed = format_text("%" PRIu64, spec->seed);
    json_add_text(made, "seed", seed);
    free(seed);
    return origin;
}
