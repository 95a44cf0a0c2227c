/* The epsilon-optimal dynamic programme (Ottaviano and Venturini, 2014): a shortest path over a
 * sparse subset of all partitions, within (1 + eps1)(1 + eps2) of the optimum.
 *
 * There is a window for each cost bound F, F(1 + eps2), ... below F / eps1. From each start, it
 * offers the longest partition within its bound and the first beyond; its end never moves back.
 * The whole list as one partition is a candidate too. */
#include "partitioners/eps_dp/stops.h"
#include "partitioners/partitioners.h"

enum { MAX_WINDOWS = 700 }; /* log(1 / eps1) / log(1 + eps2) at the options' limits */

static const inv_option options[] = {
    {"eps1", "bounds a partition's cost by fixed_cost / eps1", 0.03, 0.001, 0.999, false},
    {"eps2", "the step from one cost bound to the next", 0.3, 0.01, 1, false},
    {0},
};

typedef struct window {
    uint64_t bound;
    uint32_t end; /* of the longest partition known to be within the bound */
} window;

/* The best path to a stop. */
typedef struct path {
    uint64_t cost;
    uint64_t from; /* where its last partition starts */
} path;

static size_t scratch_bytes(const inv_partition_job *job)
{
    return inv_stop_rows(job) * sizeof(path) + inv_stops_bytes(job);
}

/* With no branch, which would be guessed wrongly. */
INV_INLINE void relax(path *to, uint64_t begin, uint64_t cost)
{
    uint64_t better = 0 - (uint64_t)(cost < to->cost);
    to->from ^= (to->from ^ begin) & better;
    to->cost = INV_MIN(cost, to->cost);
}

/* Moves a window on, and offers its two partitions from `begin`, which `before` bits reach. */
INV_INLINE void offer(inv_stops *stops, path *paths, uint32_t begin, uint64_t before, window *at,
                      inv_cost_shape shape)
{
    uint32_t end = at->end;
    for (; end < stops->last; end++) {
        uint64_t beyond = inv_stops_cost(stops, begin, end + 1, shape);
        if (beyond > at->bound) {
            relax(&paths[end + 1], begin, before + beyond);
            break;
        }
    }
    if (end > begin)
        relax(&paths[end], begin, before + inv_stops_cost(stops, begin, end, shape));
    at->end = end;
}

#if INV_LEVEL >= INV_LEVEL_AVX2
/* The same from a vector of costs, with no branch on how far the window moves. False if its costs
 * do not fit the vector. */
INV_INLINE bool offer_quickly(const inv_stops *restrict stops, path *restrict paths, uint32_t begin,
                              uint64_t before, window *restrict at, inv_cost_shape shape)
{
    for (size_t end = at->end; end - begin < INV_SHORT_COST; end += INV_STOP_LANES - 1) {
        uint32_t costs[INV_STOP_LANES];
        __m256i lanes = inv_stops_costs(stops, begin, end, shape);
        inv_store256(costs, lanes);
        unsigned over =
            inv_signs256(_mm256_cmpgt_epi32(lanes, inv_splat256((uint32_t)at->bound))) >> 1;
        if (INV_UNLIKELY(over == 0)) {
            if (end + INV_STOP_LANES <= stops->last)
                continue;
            relax(&paths[stops->last], begin, before + costs[INV_STOP_LANES - 1]);
            at->end = stops->last;
            return true;
        }
        size_t moved = inv_lowest_bit(over);
        if (INV_UNLIKELY(costs[moved + 1] >= INV_SHORT_COST))
            break;
        /* A partition of nothing costs more than the path to it, and so is never taken. */
        relax(&paths[end + moved], begin, before + costs[moved]);
        relax(&paths[end + moved + 1], begin, before + costs[moved + 1]);
        at->end = (uint32_t)(end + moved);
        return true;
    }
    return false;
}
#endif

INV_INLINE void search(inv_stops *restrict stops, path *restrict paths, window *restrict windows,
                       size_t window_count, uint32_t fixed_cost, inv_cost_shape shape)
{
    uint32_t last = stops->last;
#if INV_LEVEL >= INV_LEVEL_AVX2
    bool is_short = shape.point_wise > 0 && inv_stops_are_short(stops, shape) && window_count > 0 &&
                    windows[window_count - 1].bound < INV_SHORT_COST;
#endif
    relax(&paths[last], 0, fixed_cost + inv_stops_cost(stops, 0, last, shape));
    for (uint32_t begin = 0; begin < last; begin++) {
        /* Nothing can be gained from a start that is out of reach, or dearer than a whole path. */
        if (paths[begin].cost >= paths[last].cost - fixed_cost)
            continue;
        uint64_t before = paths[begin].cost + fixed_cost;
        uint32_t reached = begin;
        for (window *at = windows; at < windows + window_count && reached < last;
             reached = at++->end) {
            at->end = INV_MAX(at->end, begin);
#if INV_LEVEL >= INV_LEVEL_AVX2
            if (is_short && offer_quickly(stops, paths, begin, before, at, shape))
                continue;
#endif
            offer(stops, paths, begin, before, at, shape);
        }
    }
}

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    window windows[MAX_WINDOWS];
    size_t window_count = 0;
    double bound = job->fixed_cost;
    while (bound < job->fixed_cost / job->options[0] && window_count < MAX_WINDOWS) {
        windows[window_count++] = (window){.bound = (uint64_t)bound - job->fixed_cost};
        bound *= 1 + job->options[1];
    }
    path *paths = job->scratch;
    inv_stops stops;
    INV_LEVELED(inv_stops_find)(&stops, job, paths + inv_stop_rows(job));
    memset(paths, 0xFF, ((size_t)stops.last + 1) * sizeof *paths);
    paths[0].cost = 0;
    uint32_t fixed_cost = job->fixed_cost;
    if (stops.shape.point_wise == 2 && stops.shape.ranged == 0)
        search(&stops, paths, windows, window_count, fixed_cost, (inv_cost_shape){2, 0, false});
    else if (stops.shape.point_wise == 2 && stops.shape.elias_fano)
        search(&stops, paths, windows, window_count, fixed_cost, (inv_cost_shape){2, 1, true});
    else
        search(&stops, paths, windows, window_count, fixed_cost, stops.shape);

    uint32_t count = 0;
    for (size_t stop = stops.last; stop > 0; stop = paths[stop].from) {
        uint32_t end = stops.positions[stop];
        out[count++] =
            (inv_partition){end, inv_cheapest_codec(job, stops.positions[paths[stop].from], end)};
    }
    inv_reverse_partitions(out, count);
    return count;
}

const inv_partitioner INV_LEVELED(inv_partitioner_eps_dp) = {
    INV_PARTITIONER("eps-dp",
                    "Within (1 + eps1)(1 + eps2) of the optimum, for any codec with a cost"),
    .plugin.options = options,
    .needs = INV_NEEDS_COSTS,
    .partition = partition,
    .scratch_bytes = scratch_bytes,
};
