/* The exact partitioning for any number of point-wise codecs, in linear time: a shortest path with
 * one state for each codec. At each gap a state either goes on, or starts a partition after the
 * best state of all, for F. */
#include "partitioners/costs.h"
#include "partitioners/partitioners.h"

/* What is noted at each gap, to find the path again. */
typedef struct choice {
    uint8_t starts;      /* a bit for each codec whose best path starts a partition here */
    uint8_t best_before; /* the codec that such a partition follows */
} choice;

static size_t scratch_bytes(const inv_partition_job *job)
{
    return job->count * sizeof(choice);
}

/* Returns the codec of the last partition. */
static uint8_t run_forward(const inv_partition_job *job, choice *choices)
{
    int64_t totals[INV_MAX_CODECS] = {0};
    int64_t least = 0;
    uint8_t best = 0;
    for (uint32_t begin = 0, count = 0; begin < job->count; begin += count) {
        uint32_t bits[INV_MAX_CODECS][INV_COST_CHUNK];
        for (uint32_t codec = 0; codec < job->codec_count; codec++)
            count = inv_chunk_costs(job, codec, begin, job->count, bits[codec]);
        for (uint32_t i = 0; i < count; i++) {
            int64_t anew = least + job->fixed_cost;
            choice here = {.best_before = best};
            least = INT64_MAX;
            for (uint32_t codec = 0; codec < job->codec_count; codec++) {
                here.starts |= (uint8_t)((anew < totals[codec]) << codec);
                totals[codec] = INV_MIN(totals[codec], anew) + inv_widen_cost(bits[codec][i]);
                best = totals[codec] < least ? (uint8_t)codec : best;
                least = INV_MIN(least, totals[codec]);
            }
            choices[begin + i] = here;
        }
    }
    return best;
}

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    choice *choices = job->scratch;
    uint32_t codec = run_forward(job, choices);
    uint32_t count = 0;
    out[count++] = (inv_partition){job->count, codec};
    for (uint32_t i = job->count - 1; i > 0; i--) {
        if (choices[i].starts >> codec & 1) {
            codec = choices[i].best_before;
            out[count++] = (inv_partition){i, codec};
        }
    }
    inv_reverse_partitions(out, count);
    return count;
}

const inv_partitioner INV_LEVELED(inv_partitioner_viterbi) = {
    INV_PARTITIONER("viterbi", "Exact for any number of point-wise codecs, in linear time"),
    .needs = INV_NEEDS_GAP_COSTS,
    .partition = partition,
    .scratch_bytes = scratch_bytes,
};
