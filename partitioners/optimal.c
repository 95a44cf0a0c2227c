#include "base/bits.h"
#include "partitioners/costs.h"
#include "partitioners/partitioners.h"

enum { GROUP = 16 };

typedef struct sweep {
    int32_t fixed_cost;
    bool decided;   /* the first codec is known */
    uint32_t codec; /* the current one */
    int32_t loss; /* of the current codec since `best`; until decided, of codec 0 since the start */
    uint32_t best; /* the position where the current codec had gained most */
    inv_partition *out;
} sweep;

typedef struct chunk {
    uint32_t begin, count;
    /* What each codec loses to the other at each gap. A loss above 2F forces a cut and a gain above
     * 2F wipes out any loss, whatever their size, so they are clipped there. */
    int32_t losses[2][INV_COST_CHUNK];
} chunk;

INV_INLINE void weigh_chunk(const inv_partition_job *job, chunk *costs)
{
    uint32_t bits[2][INV_COST_CHUNK];
    for (uint32_t codec = 0; codec < 2; codec++)
        costs->count = inv_chunk_costs(job, codec, costs->begin, job->count, bits[codec]);
    uint32_t most = 2 * job->fixed_cost + 1;
    for (size_t i = 0, count = costs->count; i < count; i++) {
        uint32_t least = INV_MIN(bits[0][i], bits[1][i]);
        uint32_t first = (bits[0][i] - least) | (0U - (bits[0][i] == INV_GAP_IMPOSSIBLE));
        uint32_t second = (bits[1][i] - least) | (0U - (bits[1][i] == INV_GAP_IMPOSSIBLE));
        costs->losses[0][i] = (int32_t)INV_MIN(first, most) - (int32_t)INV_MIN(second, most);
        costs->losses[1][i] = -costs->losses[0][i];
    }
}

INV_INLINE void lead_from(sweep *state, uint32_t codec, uint32_t position)
{
    state->decided = true;
    state->codec = codec;
    state->loss = 0;
    state->best = position;
}

/* These two return the number of the chunk's gaps done when they decide, or else all. */
INV_INLINE uint32_t find_first_codec(sweep *state, const chunk *costs)
{
    for (uint32_t i = 0; i < costs->count; i++) {
        state->loss += costs->losses[0][i];
        if (state->loss > state->fixed_cost || state->loss < -state->fixed_cost) {
            lead_from(state, state->loss > 0, costs->begin + i + 1);
            return i + 1;
        }
    }
    return costs->count;
}

INV_INLINE bool never_loses(const int32_t *losses)
{
    int32_t signs = 0;
#pragma GCC unroll 1
    for (size_t i = 0; i < GROUP; i++)
        signs |= -losses[i];
    return signs >= 0;
}

INV_INLINE uint32_t find_cut(sweep *state, const chunk *costs, size_t i)
{
    const int32_t *losses = costs->losses[state->codec];
    int32_t most = 2 * state->fixed_cost;
    int32_t loss = state->loss;
    size_t best = 0; /* in this chunk, if not 0 */
    for (size_t count = costs->count; i < count && loss <= most;) {
        size_t end = INV_MIN(i + GROUP, count);
        if (loss == 0 && end - i == GROUP && never_loses(losses + i)) {
            best = i = end;
            continue;
        }
        while (i < end && loss <= most) {
            loss += losses[i++];
            /* Masks, since a branch here would be guessed wrongly half the time. */
            int32_t gaining = (loss - 1) >> 31;
            best ^= (best ^ i) & (size_t)gaining;
            loss = INV_MAX(loss, 0);
        }
    }
    state->loss = loss;
    state->best = best ? costs->begin + (uint32_t)best : state->best;
    if (loss > most) {
        *state->out++ = (inv_partition){state->best, state->codec};
        lead_from(state, !state->codec, costs->begin + (uint32_t)i);
    }
    return (uint32_t)i;
}

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    sweep state = {.fixed_cost = (int32_t)job->fixed_cost, .out = out};
    chunk costs;
    for (costs.begin = 0; costs.begin < job->count; costs.begin += costs.count) {
        weigh_chunk(job, &costs);
        uint32_t done = state.decided ? 0 : find_first_codec(&state, &costs);
        while (done < costs.count)
            done = find_cut(&state, &costs, done);
    }
    if (!state.decided) {
        state.codec = state.loss > 0;
    } else if (state.loss > state.fixed_cost) {
        *state.out++ = (inv_partition){state.best, state.codec};
        state.codec = !state.codec;
    }
    *state.out++ = (inv_partition){job->count, state.codec};
    return (uint32_t)(state.out - out);
}

const inv_partitioner INV_LEVELED(inv_partitioner_optimal) = {
    INV_PARTITIONER("optimal", "Exact for two point-wise codecs, in one pass and constant space"),
    .needs = INV_NEEDS_GAP_COSTS,
    .codec_count = 2,
    .partition = partition,
};
