/* A partitioner to start from: looks at a few gaps at a time, and changes codec when another one
 * saves more than the fixed cost on those gaps. It is valid as C and as C++. */
#include <invbench/plugin.h>

enum { MAX_STEP = 256 };

/* A config sets these by name: {"partitioner": "greedy", "step": 64, ...}. */
static const inv_option options[] = {
    {"step", "the gaps that it looks at together", 32, 1, MAX_STEP, true},
    {0},
};

static uint64_t cost_of(const inv_partition_job *job, uint32_t codec, uint32_t begin, uint32_t end)
{
    uint32_t bits[MAX_STEP];
    inv_block block = job->blocks[codec];
    block.count = end - begin;
    job->codecs[codec]->gap_costs(&block, job->gaps + begin, bits);
    uint64_t total = 0;
    for (size_t i = 0; i < block.count; i++)
        total += bits[i];
    return total;
}

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    uint32_t step = (uint32_t)job->options[0];
    uint32_t count = 0;
    for (uint32_t begin = 0; begin < job->count; begin = out[count - 1].end) {
        uint32_t end = job->count - begin > step ? begin + step : job->count;
        inv_partition best = {end, 0};
        uint64_t least = UINT64_MAX;
        for (uint32_t codec = 0; codec < job->codec_count; codec++) {
            bool goes_on = count > 0 && out[count - 1].codec == codec;
            uint64_t bits = cost_of(job, codec, begin, end) + (goes_on ? 0 : job->fixed_cost);
            if (bits < least) {
                least = bits;
                best.codec = codec;
            }
        }
        if (count == 0 || out[count - 1].codec != best.codec)
            count++;
        out[count - 1] = best;
    }
    return count;
}

static const inv_partitioner partitioner = {
    INV_PARTITIONER_WITH("greedy", "Changes codec when the next few gaps pay for it", options),
    .needs = INV_NEEDS_GAP_COSTS,
    .partition = partition,
};

INV_EXPORT_PLUGINS(&partitioner.plugin);
