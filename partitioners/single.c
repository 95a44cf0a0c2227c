/* The whole list as one partition, in its cheapest codec. */
#include "partitioners/costs.h"
#include "partitioners/partitioners.h"

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    out[0] = (inv_partition){job->count, inv_cheapest_codec(job, 0, job->count)};
    return 1;
}

const inv_partitioner INV_LEVELED(inv_partitioner_single) = {
    INV_PARTITIONER("single", "One partition for the whole list"),
    .partition = partition,
};
