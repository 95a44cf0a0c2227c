/* Pibiri and Venturini's optimal partitioning for two point-wise codecs: one pass, constant space.
 *
 * The gain is the running difference between the two codecs' costs. The first codec is the one
 * that first gains more than F. From then on, the point where the current codec had gained most is
 * dominating, and the list is cut there, as soon as the codec has lost more than 2F since: enough
 * to pay for switching away and back. At the list's end a loss of more than F is enough. Only that
 * loss is kept, which is the paper's g - min or max - g. */
#include "partitioners/costs.h"
#include "partitioners/partitioners.h"

typedef struct sweep {
    int64_t fixed_cost;
    bool decided;   /* the first codec is known */
    uint32_t codec; /* the current one */
    int64_t loss;   /* of the current codec since `best`; until decided, since the start */
    uint32_t best;  /* the position where the current codec had gained most */
    inv_partition *out;
} sweep;

typedef struct chunk {
    uint32_t begin, count;
    uint32_t bits[2][INV_COST_CHUNK];
} chunk;

static int64_t loss_at(const chunk *costs, uint32_t codec, uint32_t i)
{
    return inv_widen_cost(costs->bits[codec][i]) - inv_widen_cost(costs->bits[!codec][i]);
}

static void lead_from(sweep *state, uint32_t codec, uint32_t position)
{
    state->decided = true;
    state->codec = codec;
    state->loss = 0;
    state->best = position;
}

/* Both return the number of the chunk's gaps done when they decide, or else all. */
static uint32_t find_first_codec(sweep *state, const chunk *costs)
{
    for (uint32_t i = 0; i < costs->count; i++) {
        state->loss += loss_at(costs, 0, i);
        if (state->loss > state->fixed_cost || state->loss < -state->fixed_cost) {
            lead_from(state, state->loss > 0, costs->begin + i + 1);
            return i + 1;
        }
    }
    return costs->count;
}

static uint32_t find_cut(sweep *state, const chunk *costs, uint32_t i)
{
    int64_t loss = state->loss;
    uint32_t best = state->best;
    while (i < costs->count) {
        loss += loss_at(costs, state->codec, i++);
        best = loss <= 0 ? costs->begin + i : best;
        loss = INV_MAX(loss, 0);
        if (loss > 2 * state->fixed_cost) {
            *state->out++ = (inv_partition){best, state->codec};
            lead_from(state, !state->codec, costs->begin + i);
            return i;
        }
    }
    state->loss = loss;
    state->best = best;
    return i;
}

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    sweep state = {.fixed_cost = job->fixed_cost, .out = out};
    chunk costs;
    for (costs.begin = 0; costs.begin < job->count; costs.begin += costs.count) {
        for (uint32_t codec = 0; codec < 2; codec++)
            costs.count = inv_chunk_costs(job, codec, costs.begin, job->count, costs.bits[codec]);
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

const inv_partitioner inv_partitioner_optimal = {
    INV_PARTITIONER("optimal", "Exact for two point-wise codecs, in one pass and constant space"),
    .needs = INV_NEEDS_GAP_COSTS,
    .codec_count = 2,
    .partition = partition,
};
