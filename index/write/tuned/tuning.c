/* Follows the layout of docs/index-format.md. */
#include "index/write/tuned/tuning.h"

#include "base/random.h"

/* The budget and the model are of docIDs. Frequencies get one price for all their time and,
 * where the method has them, only point-wise codecs. So they are much like vbyte-opt's. */
static const inv_use freqs_use = {.reads = 1};
#define FREQS_BLOCK 128U

static bool has_general_point_wise(const inv_partition_job *job)
{
    for (size_t i = 0; i < job->codec_count; i++)
        if (job->codecs[i]->gap_costs &&
            !(job->codecs[i]->flags & (INV_CODEC_BIT_VECTOR | INV_CODEC_RUN)))
            return true;
    return false;
}

/* From 7/8 to 9/8. Lists that are alike would all change codec at one rate, and a budget that fell
 * within that step could not be used. */
static double jitter(uint32_t length)
{
    return 0.875 + inv_random_below(&(inv_random){length}, 1024) / 4096.0;
}

inv_prices inv_tuning_prices(const inv_tuning *tuning, const inv_shape *shape,
                             const inv_partition_job *job, uint32_t term, uint32_t length)
{
    const inv_usage *usage = &tuning->usage;
    bool of_docs = job->blocks[0].setup->stream == INV_STREAM_DOCS;
    /* The width of an offset depends on the cuts, and is a guess. */
    uint64_t value_bits = of_docs ? inv_bit_length(usage->documents / length) + 1 : 3;
    inv_prices prices = {.skip_interval = shape->skip_interval,
                         .table_bits = 8 + 8 + 4,
                         .docid_bits = of_docs ? 8 * inv_docid_bytes(usage->documents) : 0,
                         .paces = tuning->paces,
                         .use = &freqs_use,
                         .weight = 1};
    prices.entry_bits = prices.docid_bits + inv_bit_length(length * value_bits / 8) +
                        inv_codec_bits(shape) + inv_position_bits(shape, length);
    uint32_t interval = of_docs ? shape->skip_interval : INV_MIN(shape->skip_interval, FREQS_BLOCK);
    bool only_point_wise = !of_docs && has_general_point_wise(job);
    for (size_t i = 0; i < job->codec_count; i++)
        if (job->codecs[i]->gap_costs || !only_point_wise)
            prices.limits[i] = inv_block_limit(job->codecs[i], interval);
    if (of_docs) {
        prices.use = &usage->uses[inv_class_of(length)];
        prices.weight = tuning->rate * inv_usage_weight(usage, term, length) * jitter(length);
        /* Candidates lie partly where the list is dense, and partly anywhere. */
        prices.value_share = 0.5 / length;
        prices.docid_share = 0.5 / usage->documents;
    }
    return prices;
}
