/* For `block`: a bound on the score of each range of docIDs, as the sum of the terms' bounds there.
 * These are 16-bit numbers of **units**, always rounded up, so that vectors add sixteen at once. */
#ifndef INV_INDEX_RANK_ALGORITHMS_RANGES_H
#define INV_INDEX_RANK_ALGORITHMS_RANGES_H

#include "base/simd.h"
#include "index/rank/algorithms/cursor.h"

typedef struct range_bounds {
    uint16_t *sums; /* of the terms that have ranges */
    size_t count;
    unsigned shift;
    uint32_t flat; /* the sum of the other terms */
    double unit;
} range_bounds;

/* A term's units in a range whose bound has that many steps. */
INV_INLINE uint16_t range_units(uint16_t units, uint8_t steps)
{
    return (uint16_t)((uint16_t)((uint32_t)(uint16_t)(steps << 8) * units >> 16) + (steps != 0));
}

INV_INLINE uint32_t term_units_at(const inv_term *term, size_t range)
{
    return term->ranges ? range_units(term->units, term->ranges[range]) : term->units;
}

/* Adds a term to the sums or, with a `sign` of -1, takes it out. */
INV_INLINE void ranges_count(range_bounds *all, const inv_term *term, int sign)
{
    if (!term->ranges) {
        all->flat += (uint32_t)(sign * term->units);
        return;
    }
    uint16_t *restrict sums = all->sums;
    const uint8_t *restrict steps = term->ranges;
    uint16_t units = term->units;
    for (size_t i = 0, count = all->count; i < count; i++)
        sums[i] = (uint16_t)(sums[i] + sign * range_units(units, steps[i]));
}

static void ranges_begin(range_bounds *all, const inv_rank_query *query)
{
    enum { ALL_UNITS = 60000 };
    *all = (range_bounds){query->range_bounds, query->bounds->range_count,
                          query->bounds->range_shift, 0, 0x1p-500};
    for (size_t i = 0; i < query->count; i++)
        all->unit += query->order[i]->bound / ALL_UNITS;
    memset(all->sums, 0, all->count * sizeof *all->sums);
    /* These end any search. */
    memset(all->sums + all->count, 0xFF, 64 * sizeof *all->sums);
    for (size_t i = 0; i < query->count; i++) {
        inv_term *term = query->order[i];
        term->ranges = inv_bounds_of(query->bounds, INV_RANGES, term->id);
        /* Two more cover every rounding on the way. */
        double units = term->bound / all->unit * (term->ranges ? 256.0 / INV_RANGE_STEPS : 1);
        term->units = (uint16_t)(units + 2);
        ranges_count(all, term, 1);
    }
}

/* The first range from `at` on whose sum is at least `least`; `count` if there is none. */
INV_INLINE size_t ranges_find(const range_bounds *all, size_t at, uint16_t least)
{
#if INV_LEVEL >= INV_LEVEL_V128
    for (__m128i wanted = _mm_set1_epi16((short)least);; at += 16) {
        __m128i low = _mm_subs_epu16(wanted, inv_load128(all->sums + at));
        __m128i high = _mm_subs_epu16(wanted, inv_load128(all->sums + at + 8));
        __m128i zero = _mm_setzero_si128();
        unsigned found = (unsigned)_mm_movemask_epi8(
            _mm_packs_epi16(_mm_cmpeq_epi16(low, zero), _mm_cmpeq_epi16(high, zero)));
        if (found)
            return at + inv_lowest_bit(found);
    }
#else
    while (all->sums[at] < least)
        at++;
    return at;
#endif
}

/* A sum that only the best few ranges reach, of which `wanted` are far apart; 0 if there are too
 * few ranges to choose from. */
static uint16_t ranges_best(const range_bounds *all, size_t wanted)
{
    enum { GROUP = 32, BINS = 256 };
    if (all->count / GROUP < 2 * wanted)
        return 0;
    uint32_t groups[BINS] = {0};
    for (size_t first = 0; first + GROUP <= all->count; first += GROUP) {
        uint16_t highest = 0;
#pragma GCC unroll 1
        for (size_t i = 0; i < GROUP; i++)
            highest = INV_MAX(highest, all->sums[first + i]);
        groups[highest / BINS]++;
    }
    size_t bin = BINS - 1;
    for (size_t found = groups[bin]; found < wanted;)
        found += groups[--bin];
    return (uint16_t)(bin * BINS);
}

#endif
