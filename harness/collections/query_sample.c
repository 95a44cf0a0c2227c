/* Samples queries in one pass over a collection. Documents are drawn first. Then each of their
 * postings draws an exponential waiting time, divided by its frequency, and a query is its
 * document's earliest terms: that is drawing by occurrence without repeats (Efraimidis and
 * Spirakis, 2006). All arithmetic is on integers. */
#include "harness/collections/query_log.h"

#include "base/bits.h"
#include "base/error.h"
#include "base/random.h"
#include "harness/collections/lexicon.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <utf8proc.h>

/* Some documents have fewer than two words, so more are drawn than there are queries. */
enum { LEAST_TERMS = 2, MOST_TERMS = 8, DRAWS_PER_QUERY = 4, SPARE_DRAWS = 256 };
enum { FILTER_BITS = 1 << 22, LOG_FRACTION_BITS = 20 };

typedef struct draw {
    uint32_t document;
    uint32_t wanted, held;
    size_t number;
    uint32_t terms[MOST_TERMS];
    uint64_t times[MOST_TERMS]; /* ascending */
} draw;

typedef struct sampler {
    inv_random random;
    uint32_t least, most; /* terms of a query */
    draw *draws;
    size_t draw_count;
    uint8_t *drawn;    /* a bit for each docID modulo FILTER_BITS */
    uint8_t *unwanted; /* a bit for each term */
} sampler;

static bool has_bit(const uint8_t *bits, uint32_t at)
{
    return bits[at / 8] >> (at % 8) & 1;
}

static void set_bit(uint8_t *bits, uint32_t at)
{
    bits[at / 8] |= (uint8_t)(1U << (at % 8));
}

static inv_status judge_word(void *unwanted, uint32_t term, span word, inv_error *error)
{
    (void)error;
    utf8proc_int32_t first = 0;
    utf8proc_ssize_t size =
        utf8proc_iterate((const uint8_t *)word.at, (utf8proc_ssize_t)word.size, &first);
    utf8proc_category_t category = utf8proc_category(size > 0 ? first : 0);
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_LO ||
        (size_t)size == word.size)
        set_bit(unwanted, term);
    return INV_OK;
}

static uint32_t draw_length(sampler *self)
{
    /* Of the lengths from LEAST_TERMS up. */
    static const uint32_t weights[] = {168, 124, 74, 41, 22, 13, 13};
    uint32_t total = 0;
    for (uint32_t length = self->least; length <= self->most; length++)
        total += weights[length - LEAST_TERMS];
    uint32_t point = inv_random_below(&self->random, total);
    uint32_t length = self->least;
    while (length < MOST_TERMS && point >= weights[length - LEAST_TERMS])
        point -= weights[length++ - LEAST_TERMS];
    return length;
}

/* -log2 of a uniform number, in fixed point. Each squaring gives one bit of the fraction. */
static uint64_t draw_time(inv_random *random)
{
    uint64_t uniform = inv_random_next(random) | 1;
    uint64_t logarithm = inv_floor_log2(uniform);
    uint64_t mantissa = uniform << (63 - logarithm) >> 32;
    for (int bit = 0; bit < LOG_FRACTION_BITS; bit++) {
        mantissa = mantissa * mantissa >> 31;
        logarithm = 2 * logarithm + (mantissa >> 32);
        mantissa >>= mantissa >> 32;
    }
    return ((UINT64_C(64) << LOG_FRACTION_BITS) - logarithm) << 32;
}

static void offer(draw *query, uint32_t term, uint64_t time)
{
    if (query->held == query->wanted && time >= query->times[query->held - 1])
        return;
    query->held += query->held < query->wanted;
    size_t at = query->held - 1;
    for (; at > 0 && query->times[at - 1] > time; at--) {
        query->times[at] = query->times[at - 1];
        query->terms[at] = query->terms[at - 1];
    }
    query->times[at] = time;
    query->terms[at] = term;
}

static int by_number(const void *left, const void *right)
{
    const draw *a = left;
    const draw *b = right;
    return (a->number > b->number) - (a->number < b->number);
}

static int by_document(const void *left, const void *right)
{
    const draw *a = left;
    const draw *b = right;
    return a->document == b->document ? by_number(a, b) : a->document > b->document ? 1 : -1;
}

static void offer_posting(sampler *self, uint32_t term, uint32_t docid, uint32_t freq)
{
    size_t low = 0;
    for (size_t high = self->draw_count; low < high;) {
        size_t middle = (low + high) / 2;
        if (self->draws[middle].document < docid)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < self->draw_count && self->draws[low].document == docid; low++)
        offer(&self->draws[low], term, draw_time(&self->random) / freq);
}

static inv_status fill_draws(sampler *self, const inv_source *source, inv_error *error)
{
    for (size_t i = 0; i < self->draw_count; i++) {
        self->draws[i].number = i;
        self->draws[i].document = inv_random_below(&self->random, source->documents);
        self->draws[i].wanted = draw_length(self);
        set_bit(self->drawn, self->draws[i].document % FILTER_BITS);
    }
    qsort(self->draws, self->draw_count, sizeof *self->draws, by_document);
    for (uint32_t term = 0; term < source->terms; term++) {
        if (has_bit(self->unwanted, term))
            continue;
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        for (uint32_t i = 0; i < list.length; i++)
            if (has_bit(self->drawn, list.docids[i] % FILTER_BITS))
                offer_posting(self, term, list.docids[i], list.freqs ? list.freqs[i] : 1);
    }
    qsort(self->draws, self->draw_count, sizeof *self->draws, by_number);
    return INV_OK;
}

static inv_status sample(sampler *self, const inv_source *source, const char *base, uint32_t count,
                         query_log *log, inv_error *error)
{
    if (!self->draws || !self->drawn || !self->unwanted)
        return INV_FAIL_MEMORY(error);
    if (lexicon_exists(base))
        INV_TRY(lexicon_scan(base, source->terms, judge_word, self->unwanted, error));
    INV_TRY(fill_draws(self, source, error));
    for (size_t i = 0; i < self->draw_count && log->count < count; i++)
        if (self->draws[i].held >= self->least)
            INV_TRY(query_log_add(log, self->draws[i].terms, self->draws[i].held, error));
    return INV_OK;
}

/* Leaves the log empty if no document has enough words. */
static inv_status sample_documents(const inv_source *source, const char *base, query_log_spec spec,
                                   query_log *log, inv_error *error)
{
    *log = (query_log){0};
    sampler self = {.random = {spec.seed},
                    .least = INV_MAX(spec.min_terms, (uint32_t)LEAST_TERMS),
                    .most =
                        spec.max_terms ? INV_MIN(spec.max_terms, (uint32_t)MOST_TERMS) : MOST_TERMS,
                    .draw_count = (size_t)spec.sample * DRAWS_PER_QUERY + SPARE_DRAWS};
    if (self.least > self.most)
        return INV_FAIL(
            error,
            "sampled queries have %d to %d terms, and min_terms and max_terms allow none of those",
            LEAST_TERMS, MOST_TERMS);
    self.draws = calloc(self.draw_count, sizeof *self.draws);
    self.drawn = calloc(FILTER_BITS / 8, 1);
    self.unwanted = calloc(source->terms / 8 + 1, 1);
    inv_status status = sample(&self, source, base, spec.sample, log, error);
    free(self.draws);
    free(self.drawn);
    free(self.unwanted);
    return status;
}

inv_status query_log_sample(const inv_source *source, const char *base, query_log_spec spec,
                            query_log *log, inv_error *error)
{
    INV_TRY(sample_documents(source, base, spec, log, error));
    if (log->count == 0 && spec.sample > 0)
        return INV_FAIL(error, "%s: cannot sample queries: too few documents have %u words",
                        base ? base : "the collection",
                        INV_MAX(spec.min_terms, (uint32_t)LEAST_TERMS));
    return INV_OK;
}

/* Each query is the start of a shuffle of the lists that are not empty. */
static inv_status sample_lists(const inv_source *source, query_log_spec spec, inv_buffer *filled,
                               query_log *log, inv_error *error)
{
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        if (list.length > 0)
            INV_TRY(inv_buffer_append(filled, &term, sizeof term, error));
    }
    uint32_t *terms = filled->data;
    uint32_t count = (uint32_t)(filled->size / sizeof *terms);
    uint32_t length = INV_MAX(spec.min_terms, count < 2 || spec.max_terms == 1 ? 1U : 2U);
    if (length > count || (spec.max_terms && length > spec.max_terms))
        return INV_FAIL(error,
                        "cannot make queries of %u lists: there are %u, or max_terms forbids it",
                        length, count);
    inv_random random = {spec.seed};
    while (log->count < spec.sample) {
        for (uint32_t i = 0; i < length; i++) {
            uint32_t *other = &terms[i + inv_random_below(&random, count - i)];
            uint32_t term = *other;
            *other = terms[i];
            terms[i] = term;
        }
        INV_TRY(query_log_add(log, terms, length, error));
    }
    log->note = length == 2
                    ? format_text("each query is a pair of random lists")
                    : format_text("each query is %u random list%s", length, length > 1 ? "s" : "");
    return INV_OK;
}

inv_status query_log_sample_any(const inv_source *source, const char *base, query_log_spec spec,
                                bool unrelated, query_log *log, inv_error *error)
{
    *log = (query_log){0};
    if (!unrelated)
        INV_TRY(sample_documents(source, base, spec, log, error));
    inv_buffer filled = {0};
    inv_status status = log->count ? INV_OK : sample_lists(source, spec, &filled, log, error);
    inv_buffer_free(&filled);
    return status;
}
