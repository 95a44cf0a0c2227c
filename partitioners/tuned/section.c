/* A codec without a cost, such as BIC, is costed by encoding. Doing so for every block that might
 * be cut would be quadratic, so the section is encoded once, in even blocks, and each block's bits
 * are shared out among its gaps, more to the larger ones. */
#include "partitioners/tuned/section.h"

#include "partitioners/costs.h"

enum { TRIAL_BLOCK = 128 };

size_t inv_section_room(const inv_partition_job *job)
{
    size_t room = 0;
    uint64_t universe = inv_sum_gaps(job->gaps, job->count);
    for (uint32_t i = 0; i < job->codec_count; i++) {
        const inv_codec *codec = job->codecs[i];
        inv_block block = job->blocks[i];
        block.count = INV_MIN(job->count, codec->max_block ? codec->max_block : INV_MAX_BLOCK);
        block.universe = universe;
        if (!inv_has_cost(codec))
            room = INV_MAX(room, codec->bound(&block));
    }
    return room;
}

void inv_section_sum_gaps(inv_section *section)
{
    uint64_t sum = section->universes[0] = 0;
    for (size_t i = 0; i < section->count; i++)
        section->universes[i + 1] = sum += section->gaps[i];
}

static uint64_t encoded_bits(const inv_section *section, const inv_codec *codec,
                             const inv_block *block, uint32_t begin)
{
    if (codec->bound(block) > section->room_size)
        return INV_RANGE_IMPOSSIBLE;
    size_t size = codec->encode(block, section->gaps + begin, section->room);
    return size == INV_CODEC_FAILED ? INV_RANGE_IMPOSSIBLE : 8 * size;
}

double inv_section_real_bits(const inv_section *section, uint32_t codec, uint32_t begin,
                             uint32_t end)
{
    const inv_partition_job *job = section->job;
    const inv_codec *hooks = job->codecs[codec];
    inv_block block = job->blocks[codec];
    block.count = end - begin;
    block.universe = section->universes[end] - section->universes[begin];
    uint64_t bits = INV_RANGE_IMPOSSIBLE;
    uint32_t first = (uint32_t)(section->gaps - job->gaps);
    if (hooks->gap_costs)
        bits = inv_range_bits(job, codec, first + begin, first + end);
    else if (hooks->range_cost)
        bits = hooks->range_cost(&block);
    else
        bits = encoded_bits(section, hooks, &block, begin);
    if (bits == INV_RANGE_IMPOSSIBLE)
        return INV_PRICE_IMPOSSIBLE;
    if (block.setup->stream == INV_STREAM_FREQS && hooks->flags & INV_CODEC_FREQS_UNIVERSE)
        bits += 8 * inv_varint_size(block.universe - block.count);
    return 8 * (double)inv_bytes_for(bits);
}

static void sum_declared(const inv_section *section, uint32_t codec, uint64_t *costs)
{
    uint32_t first = (uint32_t)(section->gaps - section->job->gaps);
    uint64_t sum = 0;
    for (uint32_t begin = 0, count = 0; begin < section->count; begin += count) {
        uint32_t bits[INV_COST_CHUNK];
        count = inv_chunk_costs(section->job, codec, first + begin, first + section->count, bits);
        for (size_t i = 0; i < count; i++)
            costs[begin + i + 1] = sum +=
                bits[i] == INV_GAP_IMPOSSIBLE
                    ? UINT64_C(1) << 48
                    : (uint64_t)INV_MIN(bits[i], 1U << 28) * INV_COST_UNIT;
    }
}

/* Twice the bits that a gap takes in a good code, roughly. */
INV_INLINE uint32_t heft(uint32_t gap)
{
    return 2 * inv_bit_length(gap - 1) + (gap > 1 ? 5 : 2);
}

/* Whether a point-wise codec beats this one even if it takes only `bits`. */
static bool is_beaten(const inv_section *section, uint32_t codec, uint32_t begin, uint32_t end,
                      double bits)
{
    const inv_prices *prices = section->prices;
    inv_traffic traffic = inv_section_traffic(section, begin, end);
    double price = bits + inv_time_bits(&traffic, &prices->paces[codec]);
    for (uint32_t other = 0; other < section->job->codec_count; other++)
        if (section->job->codecs[other]->gap_costs &&
            inv_section_rough_bits(section, other, begin, end) +
                    inv_time_bits(&traffic, &prices->paces[other]) <
                price)
            return true;
    return false;
}

static void sum_encoded(const inv_section *section, uint32_t codec, uint64_t *costs)
{
    uint32_t length = INV_MIN(section->prices->limits[codec], (uint32_t)TRIAL_BLOCK);
    uint32_t blocks = (section->count - 1) / length + 1;
    for (uint32_t block = 0, begin = 0, end = 0; block < blocks; block++, begin = end) {
        end = section->count * (block + 1) / blocks;
        uint32_t whole = 0;
        for (size_t i = begin; i < end; i++)
            costs[i + 1] = whole += heft(section->gaps[i]);
        double bits = is_beaten(section, codec, begin, end, whole / 4.0 - (end - begin) / 2.0)
                          ? whole / 2.0
                          : INV_MIN(inv_section_real_bits(section, codec, begin, end), 0x1p24);
        uint64_t rate = (uint64_t)(bits * (INV_COST_UNIT << 16) / whole);
        for (size_t i = begin; i < end; i++)
            costs[i + 1] = costs[begin] + (costs[i + 1] * rate >> 16);
    }
}

void inv_section_sum_costs(inv_section *section)
{
    for (int encoded = 0; encoded < 2; encoded++) {
        for (uint32_t codec = 0; codec < section->job->codec_count; codec++) {
            uint64_t *costs = section->costs[codec];
            if (!costs || section->prices->limits[codec] == 0 ||
                encoded == (section->job->codecs[codec]->gap_costs != NULL))
                continue;
            costs[0] = 0;
            (encoded ? sum_encoded : sum_declared)(section, codec, costs);
        }
    }
}
