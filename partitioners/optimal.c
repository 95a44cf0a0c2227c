/* The exact partitioner of Pibiri and Venturini (2020), for two point-wise codecs. It follows what
 * the current codec has lost to the other since the place where it had gained most, and cuts at
 * that place once the loss is above 2F. At the list's two ends, F is enough. */
#include "base/simd.h"
#include "partitioners/costs.h"
#include "partitioners/partitioners.h"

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
    _Alignas(32) uint32_t bits[2][INV_COST_CHUNK];
} chunk;

/* What a codec loses to the other at a gap. A loss above 2F forces a cut and a gain above 2F wipes
 * out any loss, whatever their size, so they are clipped at `most`, just past that. */
INV_INLINE int32_t loss_at(uint32_t own, uint32_t other, uint32_t most)
{
    uint32_t least = INV_MIN(own, other);
    own = (own - least) | (0U - (own == INV_GAP_IMPOSSIBLE));
    other = (other - least) | (0U - (other == INV_GAP_IMPOSSIBLE));
    return (int32_t)INV_MIN(own, most) - (int32_t)INV_MIN(other, most);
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
        state->loss +=
            loss_at(costs->bits[0][i], costs->bits[1][i], 2 * (uint32_t)state->fixed_cost + 1);
        if (state->loss > state->fixed_cost || state->loss < -state->fixed_cost) {
            lead_from(state, state->loss > 0, costs->begin + i + 1);
            return i + 1;
        }
    }
    return costs->count;
}

#if INV_LEVEL >= INV_LEVEL_AVX2
enum { GROUP = 16 };

/* The least of the lanes up to each. */
INV_INLINE __m256i running_least(__m256i lanes)
{
    lanes = _mm256_min_epi32(lanes, _mm256_shuffle_epi32(lanes, 0xA0));
    lanes = _mm256_min_epi32(lanes, _mm256_shuffle_epi32(lanes, 0x54));
    return _mm256_min_epi32(
        lanes, _mm256_permutevar8x32_epi32(lanes, _mm256_setr_epi32(0, 1, 2, 3, 3, 3, 3, 3)));
}

/* One side of loss_at. */
INV_INLINE __m256i excess(__m256i bits, __m256i least, __m256i most)
{
    __m256i impossible = _mm256_cmpeq_epi32(bits, inv_splat256(INV_GAP_IMPOSSIBLE));
    return _mm256_min_epu32(_mm256_or_si256(_mm256_sub_epi32(bits, least), impossible), most);
}

INV_INLINE bool never_loses(const uint32_t *own, const uint32_t *other)
{
    __m256i losses = _mm256_setzero_si256();
    for (size_t i = 0; i < GROUP; i += 8) {
        __m256i bits = inv_load256(own + i);
        losses = _mm256_or_si256(
            losses, _mm256_xor_si256(bits, _mm256_min_epu32(bits, inv_load256(other + i))));
    }
    return _mm256_testz_si256(losses, losses);
}

/* Passes GROUP gaps at a time, up to the one that forces a cut. The loss at a gap is the sum of the
 * losses so far, less the least that this sum has been. */
INV_INLINE size_t pass_vectors(const uint32_t *own, const uint32_t *other, size_t i, size_t count,
                               int32_t most, int32_t *loss, size_t *best)
{
    __m256i clip = inv_splat256((uint32_t)most + 1);
    for (; i + GROUP <= count; i += GROUP) {
        if (*loss == 0 && never_loses(own + i, other + i)) {
            *best = i + GROUP;
            continue;
        }
        __m256i least = inv_splat256(0);
        __m256i sum = inv_splat256((uint32_t)*loss);
        __m256i losses;
        uint64_t over = 0;
        uint64_t level = 0;
#pragma GCC unroll 4
        for (size_t k = 0; k < GROUP; k += 8) {
            __m256i mine = inv_load256(own + i + k);
            __m256i theirs = inv_load256(other + i + k);
            __m256i lower = _mm256_min_epu32(mine, theirs);
            __m256i sums = inv_prefix_sum256(
                _mm256_sub_epi32(excess(mine, lower, clip), excess(theirs, lower, clip)), &sum);
            least = _mm256_min_epi32(_mm256_permutevar8x32_epi32(least, inv_splat256(7)),
                                     running_least(sums));
            losses = _mm256_sub_epi32(sums, least);
            over |= inv_signs256(_mm256_cmpgt_epi32(losses, inv_splat256((uint32_t)most))) << k;
            level |= inv_signs256(_mm256_cmpeq_epi32(sums, least)) << k;
        }
        level &= (over - 1) & ~over;
        *best ^= (*best ^ (i + inv_bit_length(level))) & (0 - (size_t)(level != 0));
        if (INV_UNLIKELY(over)) {
            *loss = most + 1;
            return i + inv_lowest_bit(over) + 1;
        }
        *loss = _mm256_extract_epi32(losses, 7);
    }
    return i;
}
#endif

INV_INLINE uint32_t find_cut(sweep *state, const chunk *costs, size_t i)
{
    const uint32_t *own = costs->bits[state->codec];
    const uint32_t *other = costs->bits[!state->codec];
    int32_t most = 2 * state->fixed_cost;
    int32_t loss = state->loss;
    size_t best = 0; /* in this chunk, if not 0 */
#if INV_LEVEL >= INV_LEVEL_AVX2
    if (most < INT32_MAX / GROUP / 2)
        i = pass_vectors(own, other, i, costs->count, most, &loss, &best);
#endif
    for (size_t count = costs->count; i < count && loss <= most;) {
        loss += loss_at(own[i], other[i], (uint32_t)most + 1);
        i++;
        /* Masks, since a branch here would be guessed wrongly half the time. */
        int32_t gaining = (loss - 1) >> 31;
        best ^= (best ^ i) & (size_t)gaining;
        loss = INV_MAX(loss, 0);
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

const inv_partitioner INV_LEVELED(inv_partitioner_optimal) = {
    INV_PARTITIONER("optimal", "Exact for two point-wise codecs, in one pass and constant space"),
    .needs = INV_NEEDS_GAP_COSTS,
    .codec_count = 2,
    .partition = partition,
};
