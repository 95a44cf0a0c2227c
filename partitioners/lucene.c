/* Lucene 10.4's choice for each block of 256. Its four codecs are, in this order, for a run, for
 * packed gaps and all frequencies, for a bit set, and for a list's last, short block of docIDs. */
#include "base/bits.h"
#include "partitioners/partitioners.h"

enum { BLOCK = 256 };
enum { RUN, PACKED, BIT_SET, SHORT, CODECS };

static uint32_t fixed_length(const double *options)
{
    (void)options;
    return BLOCK;
}

/* A bit set is quicker to search, so it is taken unless packing is smaller even at one more bit a
 * gap. */
static uint32_t choose(const uint32_t *gaps)
{
    uint64_t range = 0;
    uint32_t all = 0;
    for (size_t i = 0; i < BLOCK; i++) {
        range += gaps[i];
        all |= gaps[i];
    }
    if (range == BLOCK)
        return RUN;
    return BLOCK * INV_MIN(32, inv_bit_length(all) + 1) <= (range + 63) / 64 * 64 ? PACKED
                                                                                  : BIT_SET;
}

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    bool docs = job->blocks[0].setup->stream == INV_STREAM_DOCS;
    uint32_t count = 0;
    for (uint32_t begin = 0; begin < job->count; begin = out[count++].end) {
        uint32_t length = INV_MIN(BLOCK, job->count - begin);
        out[count] = (inv_partition){begin + length, !docs            ? PACKED
                                                     : length < BLOCK ? SHORT
                                                                      : choose(job->gaps + begin)};
    }
    return count;
}

const inv_partitioner INV_LEVELED(inv_partitioner_lucene) = {
    INV_PARTITIONER("lucene", "Blocks of 256, each a run, packed or a bit set by Lucene's rule"),
    .needs = INV_NEEDS_NO_COSTS,
    .codec_count = CODECS,
    .partition = partition,
    .fixed_length = fixed_length,
};
