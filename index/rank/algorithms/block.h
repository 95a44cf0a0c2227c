/* MaxScore by lists, not by documents. The list of the highest bound **leads** first, since it
 * holds most of the best documents, and so raises the threshold soonest. Its postings are taken in
 * batches, from the ranges whose bounds can beat the threshold. A batch is scored, and then probes
 * the other lists in turn, losing at each step the documents that can no longer be hits. Then the
 * next list leads, without the first, until the rest together cannot beat the threshold.
 *
 * A document of an earlier lead may come again with a part of its score. If that part beats the
 * threshold, the whole did, so it is among those `seen`, and is passed over. */
#ifndef INV_INDEX_RANK_ALGORITHMS_BLOCK_H
#define INV_INDEX_RANK_ALGORITHMS_BLOCK_H

#include "codecs/kernels/output.h"
#include "index/rank/algorithms/maxscore.h"
#include "index/rank/algorithms/ranges.h"

enum {
    BLOCK_MOST_TERMS = 32, /* with more, so many lists lead that plain MaxScore is faster */
    BLOCK_BATCH = 256,
    BLOCK_ROOM = BLOCK_BATCH + INV_WIDEST_RANGE + 80
};

typedef struct batch {
    size_t count;
    uint32_t docids[BLOCK_ROOM];
    uint32_t units[BLOCK_ROOM]; /* what the terms not yet scored can add */
    double scores[BLOCK_ROOM];
    /* Of the candidates that one list holds. */
    uint32_t kept[BLOCK_ROOM], numbers[BLOCK_ROOM], positions[BLOCK_ROOM];
} batch;

/* The least score that makes a document from `docid` on a hit. */
INV_INLINE double block_need(const inv_rank_query *query, uint32_t docid)
{
    bool loses_ties = query->hit_count == query->k && docid > query->hits->docid;
    return query->threshold + (loses_ties ? query->rounder * 0x1p-52 : 0);
}

/* Scores the postings at the batch's first `count` positions, whose docIDs are given. */
INV_INLINE void block_score(const inv_rank_query *query, const inv_term *term, batch *at,
                            const uint32_t *docids, size_t count, double *restrict scores)
{
    const inv_formula formula = query->formula;
    const double weight = term->weight;
    const double rounder = query->rounder;
    uint32_t lengths[BLOCK_ROOM];
    for (size_t i = 0; formula.lengths && i < count; i++)
        lengths[i] = formula.lengths[docids[i]];
    cursor_fetch(term->cursor, at->positions, count);
    const uint32_t *freqs = at->positions;
    for (size_t i = 0; formula.lengths && i < count; i++)
        scores[i] = inv_quantize(weight * inv_bm25_impact(&formula, freqs[i], lengths[i]), rounder);
    for (size_t i = 0; !formula.lengths && i < count; i++)
        scores[i] = inv_quantize(weight * freqs[i], rounder);
}

/* Drops the candidates that cannot reach `need`, if the terms not yet scored add `rest` at most. */
INV_INLINE void block_prune(batch *restrict at, double unit, double rest, double need)
{
    size_t count = at->count;
    int64_t stays[BLOCK_ROOM];
    for (size_t i = 0; i < count; i++) {
        double more = (int32_t)at->units[i] * unit;
        stays[i] = at->scores[i] + INV_MIN(more, rest) >= need;
    }
    size_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        at->numbers[kept] = i;
        kept += (size_t)stays[i];
    }
    for (size_t i = 0; i < kept && kept < count; i++) {
        at->docids[i] = at->docids[at->numbers[i]];
        at->units[i] = at->units[at->numbers[i]];
        at->scores[i] = at->scores[at->numbers[i]];
    }
    at->count = kept;
}

/* Takes a batch of the term `lead` through the terms before it in `order`. */
static void block_finish(inv_rank_query *query, size_t lead, const range_bounds *ranges,
                         double rest, batch *at)
{
    double need = block_need(query, at->docids[0]);
    block_score(query, query->order[lead], at, at->docids, at->count, at->scores);
    block_prune(at, ranges->unit, rest, need);
    while (lead-- > 0 && at->count > 0) {
        const inv_term *term = query->order[lead];
        memset(at->docids + at->count, 0xFF, 16 * sizeof *at->docids);
        size_t held = cursor_probe(term->cursor, at->docids, at->kept, at->numbers, at->positions);
        double scores[BLOCK_ROOM];
        block_score(query, term, at, at->kept, held, scores);
        for (size_t i = 0; i < held; i++)
            at->scores[at->numbers[i]] += scores[i];
        for (size_t i = 0; lead > 0 && i < at->count; i++)
            at->units[i] -= term_units_at(term, at->docids[i] >> ranges->shift);
        block_prune(at, ranges->unit, rest -= term->bound, need);
    }
    for (size_t i = 0; i < at->count; i++) {
        inv_hit hit = {at->scores[i], at->docids[i]};
        uint64_t *seen = &query->seen[hit.docid / 64];
        bool is_full = query->hit_count == query->k;
        if ((is_full && !inv_hit_is_worse(*query->hits, hit)) || *seen >> hit.docid % 64 & 1)
            continue;
        if (is_full)
            query->seen[query->hits->docid / 64] &= ~(UINT64_C(1) << query->hits->docid % 64);
        *seen |= UINT64_C(1) << hit.docid % 64;
        inv_rank_query_admit(query, hit);
    }
    at->count = 0;
}

/* The least sum of a range that can hold a hit. */
INV_INLINE uint16_t block_least(const inv_rank_query *query, const range_bounds *ranges,
                                uint16_t floor)
{
    double units = query->threshold / ranges->unit - ranges->flat;
    return (uint16_t)INV_MIN(INV_MAX(units, floor), UINT16_MAX);
}

/* Leads with one term, over the ranges whose sums are from `floor` up to below `ceiling`. `rest` is
 * the sum of the other terms' bounds. */
static void block_lead(inv_rank_query *query, size_t lead, const range_bounds *ranges, double rest,
                       uint16_t floor, uint32_t ceiling)
{
    for (size_t i = 0; i <= lead; i++)
        cursor_rewind(query->order[i]->cursor);
    const inv_term *term = query->order[lead];
    void *cursor = term->cursor;
    batch at;
    at.count = 0;
    /* The threshold rises fastest at first, and batches start short to follow it. */
    size_t enough =
        query->hit_count < query->k ? INV_MIN(2 * query->k, BLOCK_BATCH) : BLOCK_BATCH / 4;
    uint16_t least = block_least(query, ranges, floor);
    for (uint32_t docid = cursor_next_geq(cursor, 0); docid != INV_END;) {
        size_t range = docid >> ranges->shift;
        uint32_t sum = ranges->sums[range];
        if (sum < least || sum >= ceiling) {
            range = ranges_find(ranges, range + 1, least);
            if (range >= ranges->count)
                break;
            docid = cursor_next_geq(cursor, (uint32_t)range << ranges->shift);
            continue;
        }
        uint32_t last = INV_MIN(docid | ((1U << ranges->shift) - 1), INV_END - 1);
        uint32_t position = cursor_position(cursor, docid);
        size_t taken = cursor_take(cursor, &docid, last, at.docids + at.count);
        inv_fill_run(at.positions + at.count, taken, position, 1);
        inv_fill_run(at.units + at.count, taken, sum + ranges->flat - term_units_at(term, range),
                     0);
        at.count += taken;
        if (at.count < enough)
            continue;
        block_finish(query, lead, ranges, rest, &at);
        if (term->bound + rest < block_need(query, docid))
            return;
        enough = INV_MIN(2 * enough, BLOCK_BATCH);
        least = block_least(query, ranges, floor);
    }
    if (at.count > 0)
        block_finish(query, lead, ranges, rest, &at);
}

static void rank_block(inv_rank_query *query)
{
    if (query->count > BLOCK_MOST_TERMS) {
        rank_maxscore(query);
        return;
    }
    inv_rank_query_sort(query, bound_of_term);
    range_bounds ranges;
    ranges_begin(&ranges, query);
    double rest = 0;
    for (size_t i = 0; i < query->count; i++)
        rest += query->order[i]->bound;
    for (size_t lead = query->count; lead-- > 0 && rest >= query->threshold;) {
        const inv_term *term = query->order[lead];
        rest -= term->bound;
        /* A long first lead takes its best ranges first, for an early threshold. */
        bool is_first = query->hit_count < query->k && term->ranges;
        uint16_t best = is_first ? ranges_best(&ranges, query->k) : 0;
        if (best > 0)
            block_lead(query, lead, &ranges, rest, best, UINT32_MAX);
        block_lead(query, lead, &ranges, rest, 0, best > 0 ? best : UINT32_MAX);
        if (rest >= query->threshold)
            ranges_count(&ranges, term, -1);
    }
    for (size_t i = 0; i < query->hit_count; i++)
        query->seen[query->hits[i].docid / 64] = 0;
}

#endif
