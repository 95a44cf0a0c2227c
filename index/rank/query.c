/* Merges a query's repeated terms, weighs them, and keeps the heap. */
#include "index/rank/query.h"

#include "base/error.h"

#include <math.h>
#include <stdlib.h>

inv_status inv_rank_query_init(inv_rank_query *query, const inv_bounds *bounds, inv_error *error)
{
    uint32_t documents = bounds->formula.documents;
    query->bounds = bounds;
    query->formula = bounds->formula;
    query->range_bounds = calloc(bounds->range_count + 64, sizeof *query->range_bounds);
    query->seen = calloc((size_t)documents / 64 + 1, sizeof *query->seen);
    return query->range_bounds && query->seen ? INV_OK : INV_FAIL_MEMORY(error);
}

void inv_rank_query_free(inv_rank_query *query)
{
    free(query->range_bounds);
    free(query->seen);
}

bool inv_rank_query_begin(inv_rank_query *query, const uint32_t *terms, size_t count, size_t k,
                          inv_hit *hits)
{
    size_t distinct = 0;
    query->lacks_term = false;
    for (size_t i = 0; i < count; i++) {
        if (terms[i] >= query->bounds->terms) {
            query->lacks_term = true;
            continue;
        }
        size_t at = distinct;
        while (at > 0 && query->terms[at - 1].id != terms[i])
            at--;
        if (at > 0)
            query->terms[at - 1].repeats++;
        else if (distinct == INV_MAX_QUERY_TERMS)
            return false;
        else
            query->terms[distinct++] = (inv_term){.id = terms[i], .repeats = 1};
    }
    query->count = distinct;
    query->hits = hits;
    query->hit_count = 0;
    query->k = k;
    query->threshold = -1;
    return distinct > 0 && k > 0;
}

void inv_rank_query_weigh(inv_rank_query *query)
{
    size_t kept = 0;
    double heaviest = 0;
    double limit = inv_impact_limit(&query->formula);
    for (inv_term *term = query->terms; term < query->terms + query->count; term++) {
        query->lacks_term |= term->length == 0;
        if (term->length == 0)
            continue;
        term->weight = inv_formula_weight(&query->formula, term->length, term->repeats);
        heaviest = INV_MAX(heaviest, term->weight);
        query->order[kept++] = term;
    }
    query->count = kept;
    /* Not from the sum of the weights, which might depend on their order. */
    int exponent = 0;
    frexp(heaviest * limit * (double)kept, &exponent);
    query->rounder = ldexp(1, query->formula.lengths ? exponent : INV_MAX(exponent, 52));
    for (size_t i = 0; i < kept; i++) {
        inv_term *term = query->order[i];
        double impact = query->bounds->impacts ? query->bounds->impacts[term->id] : 0;
        term->bound = inv_quantize(term->weight * (impact > 0 ? impact : limit), query->rounder);
    }
}

/* Puts a hit in the place of the heap's top. */
static void sink(inv_hit *heap, size_t count, inv_hit hit)
{
    size_t at = 0;
    for (size_t child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && inv_hit_is_worse(heap[child + 1], heap[child]);
        if (!inv_hit_is_worse(heap[child], hit))
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = hit;
}

void inv_rank_query_admit(inv_rank_query *query, inv_hit hit)
{
    inv_hit *heap = query->hits;
    if (query->hit_count == query->k) {
        sink(heap, query->k, hit);
    } else {
        size_t at = query->hit_count++;
        for (; at > 0 && inv_hit_is_worse(hit, heap[(at - 1) / 2]); at = (at - 1) / 2)
            heap[at] = heap[(at - 1) / 2];
        heap[at] = hit;
    }
    if (query->hit_count == query->k)
        query->threshold = heap->score;
}

size_t inv_rank_query_end(inv_rank_query *query)
{
    inv_hit *heap = query->hits;
    for (size_t count = query->hit_count; count > 1; count--) {
        inv_hit worst = heap[0];
        sink(heap, count - 1, heap[count - 1]);
        heap[count - 1] = worst;
    }
    return query->hit_count;
}
