/* Partitions of one length, each in its cheapest codec. */
#include "partitioners/costs.h"
#include "partitioners/partitioners.h"

static const inv_option options[] = {
    {"block_size", "values in a partition", 128, 1, INV_MAX_BLOCK, true},
    {0},
};

static uint32_t fixed_length(const double *values)
{
    return (uint32_t)values[0];
}

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    uint32_t length = fixed_length(job->options);
    uint32_t count = 0;
    for (uint32_t begin = 0; begin < job->count; begin = out[count++].end) {
        uint32_t end = begin + INV_MIN(length, job->count - begin);
        out[count] = (inv_partition){end, inv_cheapest_codec(job, begin, end)};
    }
    return count;
}

const inv_partitioner INV_LEVELED(inv_partitioner_uniform) = {
    INV_PARTITIONER("uniform", "Partitions of one length"),
    .plugin.options = options,
    .partition = partition,
    .fixed_length = fixed_length,
};
