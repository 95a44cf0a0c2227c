/* The plugin. An index calls inv_tuned_cut itself, with prices from its layout, its budget and the
 * use of each list. The hook serves any other caller, who has none of those: it gives the smallest
 * blocks, at F bits each. */
#include "partitioners/partitioners.h"
#include "partitioners/tuned/path.h"

enum { SKIP_INTERVAL = 128 };

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    static const inv_pace paces[INV_MAX_CODECS];
    static const inv_use unused;
    inv_prices prices = {.skip_interval = SKIP_INTERVAL,
                         .entry_bits = job->fixed_cost,
                         .paces = paces,
                         .use = &unused};
    for (size_t i = 0; i < job->codec_count; i++)
        prices.limits[i] = INV_MIN(job->codecs[i]->max_block - 1, SKIP_INTERVAL - 1U) + 1;
    return inv_tuned_cut(job, &prices, out, &(double){0});
}

static const inv_option options[] = {
    [INV_TUNED_BITS] = {"bits", "the most bits a docID that the file may spend; 0: see size_ratio",
                        0, 0, 1e9, false},
    [INV_TUNED_SIZE_RATIO] = {"size_ratio",
                              "without bits, the budget as a multiple of vbyte-opt's size", 1, 0,
                              1000, false},
    [INV_TUNED_PLUGIN_TIME] = {"plugin_time",
                               "a loaded codec's decoding time, as a multiple of vbyte's", 2, 0.01,
                               1000, false},
    {0},
};

const inv_partitioner INV_LEVELED(inv_partitioner_tuned) = {
    INV_PARTITIONER("tuned", "The cuts and codecs with the least query time for a given size"),
    .plugin.options = options,
    .needs = INV_NEEDS_NO_COSTS,
    .partition = partition,
    .scratch_bytes = inv_tuned_scratch_bytes,
};
