/* Block-wise AND with frequencies. A batch of the shortest list goes through the others, and each
 * notes where it holds the candidates that it keeps. Those notes are then followed backwards from
 * the matches, so no block is decoded twice, and no frequency is read for a rejected candidate. */
#include "index/query/and_freqs_block.h"

#include "index/query/filter.h"
#include "index/query/reader.h"

typedef struct trail {
    uint32_t *numbers, *positions;
} trail;

static uint64_t sum_freqs(inv_query *query, size_t list, uint32_t *positions, size_t count)
{
    inv_freqs_fetch(&query->freqs[list], query->order[list], positions, count);
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += positions[i];
    return sum;
}

/* Each list's notes take `stride` values of the query's memory, twice. */
INV_INLINE trail trail_of(inv_query *query, size_t list, size_t stride)
{
    uint32_t *numbers = query->notes + 2 * list * stride;
    return (trail){numbers, numbers + stride};
}

/* Takes the `count` candidates at `out`, of which the first is posting `begin` of the shortest
 * list. Leaves the matches there, and returns their number. */
static size_t match_batch(inv_query *query, size_t lists, uint32_t begin, uint32_t *out,
                          size_t count)
{
    size_t stride = count + INV_PADDING;
    trail matches = trail_of(query, 0, stride);
    uint32_t *batch = out;
    for (size_t list = 1; list < lists && count > 0; list++) {
        uint32_t *kept = batch == out ? matches.numbers : out;
        trail notes = trail_of(query, list, stride);
        inv_pad(batch + count);
        count = INV_LEVELED(inv_probe)(query->order[list], &query->freqs[list], batch, kept,
                                       notes.numbers, notes.positions);
        batch = kept;
    }
    memmove(out, batch, count * sizeof *out);
    for (uint32_t i = 0; i < count; i++)
        matches.numbers[i] = i;
    for (size_t list = lists; count > 0 && list-- > 1;) {
        trail notes = trail_of(query, list, stride);
        for (size_t i = 0; i < count; i++) {
            matches.positions[i] = notes.positions[matches.numbers[i]];
            matches.numbers[i] = notes.numbers[matches.numbers[i]];
        }
        query->freq_sum += sum_freqs(query, list, matches.positions, count);
    }
    for (size_t i = 0; i < count; i++)
        matches.numbers[i] += begin;
    query->freq_sum += sum_freqs(query, 0, matches.numbers, count);
    return count;
}

size_t INV_LEVELED(inv_and_freqs_block)(inv_query *query, size_t count, uint32_t *out)
{
    for (size_t i = 0; i < count; i++)
        inv_freqs_start(&query->freqs[i]);
    query->freq_sum = 0;
    size_t most = INV_NOTES / (2 * INV_MAX(count, 1)) - INV_PADDING;
    size_t matches = 0;
    for (uint32_t begin = 0; begin < query->order[0]->docs.length;) {
        uint32_t *end = query->spare;
        for (uint32_t *piece = NULL; piece != end && end - query->spare < INV_BATCH;)
            end = inv_read(query->order[0], INV_BATCH, piece = end);
        for (size_t i = 1; i < count; i++)
            if (*query->spare > query->order[i]->last)
                return matches;
        for (const uint32_t *at = query->spare; at < end;) {
            size_t taken = INV_MIN((size_t)(end - at), most);
            memcpy(out + matches, at, taken * sizeof *out);
            matches += match_batch(query, count, begin, out + matches, taken);
            begin += (uint32_t)taken;
            at += taken;
        }
    }
    return matches;
}
