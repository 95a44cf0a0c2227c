/* Finds a list's stops, and sums its costs up to each. */
#include "partitioners/eps_dp/stops.h"

static bool is_point_wise_pair(const inv_partition_job *job)
{
    return job->codec_count == 2 && job->codecs[0]->gap_costs && job->codecs[1]->gap_costs;
}

/* Writes a key for each gap of a chunk, equal for alike ones, and returns their number. */
static uint32_t sort_gaps(const inv_partition_job *job, uint32_t begin, uint32_t *keys)
{
    if (!is_point_wise_pair(job)) {
        uint32_t count = INV_MIN(job->count - begin, INV_COST_CHUNK);
        memcpy(keys, job->gaps + begin, count * sizeof *keys);
        return count;
    }
    uint32_t others[INV_COST_CHUNK];
    uint32_t count = inv_chunk_costs(job, 0, begin, job->count, keys);
    inv_chunk_costs(job, 1, begin, job->count, others);
    for (size_t i = 0; i < count; i++)
        keys[i] = keys[i] <= others[i];
    return count;
}

static void find_positions(inv_stops *stops, const inv_partition_job *job)
{
    uint32_t *positions = stops->positions;
    size_t found = 0;
    uint32_t before = 0;
    uint32_t spacing = is_point_wise_pair(job) ? 8 : 32;
    for (uint32_t begin = 0, count = 0; begin < job->count; begin += count) {
        uint32_t keys[INV_COST_CHUNK];
        count = sort_gaps(job, begin, keys);
        for (uint32_t i = 0; i < count; before = keys[i++]) {
            positions[found] = begin + i;
            found += (size_t)((keys[i] != before) | ((i & (spacing - 1)) == 0));
        }
    }
    for (size_t i = 0; i < INV_STOP_LANES; i++)
        positions[found + i] = job->count;
    stops->last = (uint32_t)found;
}

/* Sums the costs of a codec or, for a number past the last codec, the gaps. */
static void fill_sums(const inv_stops *stops, const inv_partition_job *job, uint32_t codec,
                      size_t column)
{
    uint64_t *sums = stops->sums[column];
    uint32_t *short_sums = stops->short_sums[column];
    bool of_gaps = codec == job->codec_count;
    size_t stop = 1;
    uint64_t sum = sums[0] = short_sums[0] = 0;
    for (uint32_t begin = 0, count = 0; begin < job->count; begin += count) {
        uint32_t bits[INV_COST_CHUNK];
        uint64_t running[INV_COST_CHUNK];
        count = of_gaps ? INV_MIN(job->count - begin, INV_COST_CHUNK)
                        : inv_chunk_costs(job, codec, begin, job->count, bits);
        const uint32_t *values = of_gaps ? job->gaps + begin : bits;
        for (uint32_t i = 0; i < count; i++)
            running[i] = sum += of_gaps ? values[i] : (uint64_t)inv_widen_cost(values[i]);
        for (; stop <= stops->last && stops->positions[stop] <= begin + count; stop++) {
            // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): the stop is in this chunk
            sums[stop] = running[stops->positions[stop] - begin - 1];
            uint64_t step = sums[stop] - sums[stop - 1];
            short_sums[stop] =
                short_sums[stop - 1] + (uint32_t)(of_gaps ? step : INV_MIN(step, INV_SHORT_COST));
        }
    }
    for (size_t i = 1; i < INV_STOP_LANES; i++)
        short_sums[stops->last + i] = short_sums[stops->last];
}

void INV_LEVELED(inv_stops_find)(inv_stops *stops, const inv_partition_job *job, void *memory)
{
    size_t rows = inv_stop_rows(job);
    stops->positions = (uint32_t *)((uint64_t *)memory + job->codec_count * rows);
    find_positions(stops, job);
    inv_cost_shape shape = {0};
    for (uint32_t codec = 0; codec < job->codec_count; codec++) {
        stops->sums[codec] = (uint64_t *)memory + codec * rows;
        stops->short_sums[codec] = stops->positions + (codec + 1) * rows;
        if (job->codecs[codec]->gap_costs) {
            fill_sums(stops, job, codec, shape.point_wise++);
        } else {
            stops->blocks[shape.ranged] = job->blocks[codec];
            stops->range_costs[shape.ranged++] = job->codecs[codec]->range_cost;
        }
    }
    if (shape.ranged > 0)
        fill_sums(stops, job, job->codec_count, shape.point_wise);
    shape.elias_fano = shape.ranged == 1 && stops->range_costs[0] == inv_ef_range_cost;
    stops->strict = shape.elias_fano && inv_ef_is_strict(&stops->blocks[0]);
    stops->shape = shape;
}
