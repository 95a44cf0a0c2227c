/* The epsilon-optimal dynamic programme (Ottaviano and Venturini, 2014): a shortest path over a
 * sparse subset of all partitions, within (1 + eps1)(1 + eps2) of the optimum.
 *
 * There is a window for each cost bound F, F(1 + eps2), ... below F / eps1. From each start, it
 * offers the longest partition within its bound and the first beyond; its end never moves back.
 * The whole list as one partition is a candidate too. */
#include "partitioners/costs.h"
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

typedef struct programme {
    const inv_partition_job *job;
    /* Prefix sums, a row for each position: of each point-wise codec's costs and then, if there is
     * any other codec, of the gaps. */
    uint64_t *sums;
    size_t point_wise, ranged;
    inv_block blocks[INV_MAX_CODECS]; /* of the other codecs */
    uint64_t (*range_costs[INV_MAX_CODECS])(const inv_block *block);
    uint64_t *least; /* the cost of the best path to each position */
    uint32_t *from;  /* where its last partition starts */
} programme;

static size_t scratch_bytes(const inv_partition_job *job)
{
    return ((size_t)job->count + 1) *
           ((job->codec_count + 1) * sizeof(uint64_t) + sizeof(uint32_t));
}

static void fill_sums(const programme *dp, uint32_t codec, size_t column)
{
    const inv_partition_job *job = dp->job;
    size_t columns = dp->point_wise + (dp->ranged > 0);
    uint64_t *at = dp->sums + column;
    uint64_t sum = *at = 0;
    for (uint32_t begin = 0, count = 0; begin < job->count; begin += count) {
        uint32_t bits[INV_COST_CHUNK];
        count = inv_chunk_costs(job, codec, begin, job->count, bits);
        for (uint32_t i = 0; i < count; i++)
            *(at += columns) = sum += (uint64_t)inv_widen_cost(bits[i]);
    }
}

static void prepare(programme *dp, const inv_partition_job *job)
{
    size_t rows = (size_t)job->count + 1;
    dp->job = job;
    dp->least = memset(job->scratch, 0xFF, rows * sizeof *dp->least);
    dp->least[0] = 0;
    dp->sums = dp->least + rows;
    dp->from = (uint32_t *)(dp->sums + rows * job->codec_count);
    dp->ranged = 0;
    for (uint32_t codec = 0; codec < job->codec_count; codec++) {
        if (!job->codecs[codec]->gap_costs) {
            dp->blocks[dp->ranged] = job->blocks[codec];
            dp->range_costs[dp->ranged++] = job->codecs[codec]->range_cost;
        }
    }
    dp->point_wise = job->codec_count - dp->ranged;
    size_t column = 0;
    for (uint32_t codec = 0; codec < job->codec_count; codec++)
        if (job->codecs[codec]->gap_costs)
            fill_sums(dp, codec, column++);
    uint64_t sum = 0;
    for (size_t row = 0; dp->ranged > 0 && row < rows; row++) {
        dp->sums[row * (column + 1) + column] = sum;
        sum += row < job->count ? job->gaps[row] : 0;
    }
}

/* The counts of codecs are arguments so that the usual ones become constants. */
INV_INLINE uint64_t cost_of(programme *dp, uint32_t begin, uint32_t end, size_t point_wise,
                            size_t ranged)
{
    size_t columns = point_wise + (ranged > 0);
    const uint64_t *first = dp->sums + begin * columns;
    const uint64_t *last = dp->sums + end * columns;
    uint64_t least = UINT64_C(1) << 40; /* caps impossible costs, so that paths cannot overflow */
    for (size_t i = 0; i < point_wise; i++)
        least = INV_MIN(least, last[i] - first[i]);
    for (size_t i = 0; i < ranged; i++) {
        dp->blocks[i].count = end - begin;
        dp->blocks[i].universe = last[point_wise] - first[point_wise];
        uint64_t bits = dp->range_costs[i](&dp->blocks[i]);
        least = INV_MIN(least, bits);
    }
    return least;
}

INV_INLINE void relax(const programme *dp, uint32_t begin, uint32_t end, uint64_t total)
{
    bool better = total < dp->least[end];
    dp->from[end] = better ? begin : dp->from[end];
    dp->least[end] = better ? total : dp->least[end];
}

INV_INLINE void search(programme *dp, window *windows, size_t window_count, size_t point_wise,
                       size_t ranged)
{
    uint32_t count = dp->job->count;
    uint32_t fixed_cost = dp->job->fixed_cost;
    relax(dp, 0, count, fixed_cost + cost_of(dp, 0, count, point_wise, ranged));
    for (uint32_t begin = 0; begin < count; begin++) {
        /* Nothing can be gained from a start that is out of reach, or dearer than a whole path. */
        if (dp->least[begin] >= dp->least[count])
            continue;
        uint64_t before = dp->least[begin] + fixed_cost;
        uint32_t end = begin;
        uint64_t within = 0; /* the cost up to `end` */
        for (window *at = windows; at < windows + window_count && end < count; at++) {
            if (at->end > end) {
                end = at->end;
                within = cost_of(dp, begin, end, point_wise, ranged);
            }
            for (; end < count; end++) {
                uint64_t beyond = cost_of(dp, begin, end + 1, point_wise, ranged);
                if (beyond > at->bound) {
                    relax(dp, begin, end + 1, before + beyond);
                    break;
                }
                within = beyond;
            }
            relax(dp, begin, end, before + within);
            at->end = end;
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
    programme dp;
    prepare(&dp, job);
    if (dp.point_wise == 2 && dp.ranged == 0)
        search(&dp, windows, window_count, 2, 0);
    else if (dp.point_wise == 2 && dp.ranged == 1)
        search(&dp, windows, window_count, 2, 1);
    else
        search(&dp, windows, window_count, dp.point_wise, dp.ranged);

    uint32_t count = 0;
    for (uint32_t end = job->count; end > 0; end = dp.from[end])
        out[count++] = (inv_partition){end, inv_cheapest_codec(job, dp.from[end], end)};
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
