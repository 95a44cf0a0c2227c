/* Costs of whole stretches, from either kind of cost hook. */
#include "partitioners/costs.h"

uint32_t inv_chunk_costs(const inv_partition_job *job, uint32_t codec, uint32_t begin, uint32_t end,
                         uint32_t *bits)
{
    inv_block block = job->blocks[codec];
    block.count = INV_MIN(end - begin, INV_COST_CHUNK);
    job->codecs[codec]->gap_costs(&block, job->gaps + begin, bits);
    return block.count;
}

uint64_t inv_sum_gaps(const uint32_t *gaps, size_t count)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += gaps[i];
    return sum;
}

uint64_t inv_range_bits(const inv_partition_job *job, uint32_t codec, uint32_t begin, uint32_t end)
{
    if (!job->codecs[codec]->gap_costs) {
        inv_block block = job->blocks[codec];
        block.count = end - begin;
        block.universe = inv_sum_gaps(job->gaps + begin, block.count);
        return job->codecs[codec]->range_cost(&block);
    }
    uint64_t total = 0;
    while (begin < end) {
        uint32_t bits[INV_COST_CHUNK];
        uint32_t count = inv_chunk_costs(job, codec, begin, end, bits);
        uint64_t sum = inv_sum_gaps(bits, count);
        for (size_t i = 0; sum >= INV_GAP_IMPOSSIBLE && i < count; i++)
            if (bits[i] == INV_GAP_IMPOSSIBLE)
                return INV_RANGE_IMPOSSIBLE;
        total += sum;
        begin += count;
    }
    return total;
}

uint32_t inv_cheapest_codec(const inv_partition_job *job, uint32_t begin, uint32_t end)
{
    uint32_t cheapest = 0;
    uint64_t least = INV_RANGE_IMPOSSIBLE;
    for (uint32_t codec = 0; codec < job->codec_count && job->codec_count > 1; codec++) {
        uint64_t bits = inv_range_bits(job, codec, begin, end);
        if (bits < least) {
            least = bits;
            cheapest = codec;
        }
    }
    return cheapest;
}

void inv_reverse_partitions(inv_partition *partitions, uint32_t count)
{
    for (uint32_t i = 0; i < count / 2; i++) {
        inv_partition swapped = partitions[i];
        partitions[i] = partitions[count - 1 - i];
        partitions[count - 1 - i] = swapped;
    }
}
