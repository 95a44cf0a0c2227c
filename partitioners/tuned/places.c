/* With a block's time shared out among its gaps, bits + time is a point-wise cost, and the exact
 * partitioner finds where the best codec changes. Places are added between those, for the cuts
 * that only shorten a block. */
#include "partitioners/tuned/places.h"

enum { TYPICAL_BLOCK = 128, SHORT_BLOCK = 32, SPACING = 32, WIDE_SPACING = 256 };

extern const inv_partitioner inv_partitioner_viterbi_SCALAR;

/* Stands in for a codec, with its costs and time. */
typedef struct stand_in {
    inv_codec_setup setup;
    const uint32_t *gaps;
    const uint64_t *costs;
    uint32_t times[34]; /* by the bit length of a gap */
} stand_in;

static void gap_costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    const stand_in *self = block->setup->state;
    const uint64_t *costs = self->costs + (gaps - self->gaps);
    for (size_t i = 0, count = block->count; i < count; i++)
        bits[i] = (uint32_t)INV_MIN(costs[i + 1] - costs[i] + self->times[inv_bit_length(gaps[i])],
                                    (uint64_t)INV_GAP_IMPOSSIBLE);
}

static uint32_t in_units(double bits)
{
    return (uint32_t)INV_MIN(bits * INV_COST_UNIT, 0x1p30);
}

/* The price of one more block. */
static double cut_bits(const inv_prices *prices, const inv_traffic *traffic)
{
    return prices->entry_bits + (traffic->reads + traffic->touches) * INV_ENTER_NS;
}

/* A gap's part of a typical block of such gaps. Only codecs of short blocks pay for its entry. */
static void share_time(const inv_section *section, uint32_t codec, uint32_t *times)
{
    const inv_prices *prices = section->prices;
    double count = INV_MIN(prices->limits[codec], (uint32_t)TYPICAL_BLOCK);
    unsigned longest = INV_MIN(inv_bit_length(section->universes[section->count]), 32U);
    for (unsigned length = 1; length <= longest; length++) {
        inv_traffic traffic =
            inv_traffic_of(prices, count, count * 0.7 * (double)(UINT64_C(1) << length));
        double cut = cut_bits(prices, &traffic);
        double time = inv_time_bits(&traffic, &prices->paces[codec]) + prices->entry_bits - cut;
        times[length] = in_units(time / count + cut / prices->limits[codec]);
    }
}

/* `codecs` gets the codec that each of the cuts' numbers stands for. */
static uint32_t cut_exactly(const inv_section *section, void *scratch, inv_partition *cuts,
                            uint32_t *codecs)
{
    static const inv_codec point_wise = {.gap_costs = gap_costs};
    const inv_codec *hooks[INV_MAX_CODECS];
    inv_block blocks[INV_MAX_CODECS];
    stand_in stand_ins[INV_MAX_CODECS];
    uint32_t count = 0;
    for (uint32_t codec = 0; codec < section->job->codec_count; codec++) {
        if (!section->costs[codec] || section->prices->limits[codec] == 0)
            continue;
        stand_in *made = &stand_ins[count];
        *made = (stand_in){{.state = made}, section->gaps, section->costs[codec], {0}};
        share_time(section, codec, made->times);
        hooks[count] = &point_wise;
        blocks[count] = (inv_block){.setup = &made->setup};
        codecs[count++] = codec;
    }
    if (count == 0) {
        cuts[0] = (inv_partition){section->count, codecs[0] = 0};
        return 1;
    }
    /* With cuts a little cheaper it offers more places, and the path takes those that pay. */
    inv_traffic traffic = inv_traffic_of(section->prices, SHORT_BLOCK, 2 * SHORT_BLOCK);
    inv_partition_job job = {.gaps = section->gaps,
                             .count = section->count,
                             .codec_count = count,
                             .codecs = hooks,
                             .blocks = blocks,
                             .fixed_cost = in_units(cut_bits(section->prices, &traffic) * 0.75),
                             .scratch = scratch};
    return inv_partitioner_viterbi_SCALAR.partition(&job, cuts);
}

uint32_t inv_find_places(const inv_section *section, inv_partition *cuts, void *scratch,
                         uint32_t *places)
{
    uint32_t codecs[INV_MAX_CODECS];
    uint32_t cut_count = cut_exactly(section, scratch, cuts, codecs);
    uint32_t last = places[0] = 0;
    for (uint32_t i = 0, begin = 0; i < cut_count; begin = cuts[i++].end) {
        uint32_t codec = codecs[cuts[i].codec];
        bool is_dense = section->job->codecs[codec]->flags & (INV_CODEC_BIT_VECTOR | INV_CODEC_RUN);
        uint32_t spacing =
            INV_MIN(section->prices->limits[codec], is_dense ? WIDE_SPACING : SPACING);
        uint32_t length = cuts[i].end - begin;
        uint32_t parts = (length - 1) / spacing + 1;
        for (uint32_t part = 1; part <= parts; part++)
            places[++last] = begin + length * part / parts;
    }
    return last;
}
