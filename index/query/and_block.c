/* Block-wise AND. The shortest list is taken a batch at a time, and each batch goes through the
 * other lists in turn. Where the shortest list is dense, a batch is a window of bits, anded with
 * the others word by word while enough of it is left. Otherwise it is an array of candidates,
 * filtered in place in the output buffer. */
#include "index/query/and_block.h"

#include "index/query/paint.h"
#include "index/query/sieve.h"

enum {
    BATCH = 2048,       /* candidates */
    LEAST_WINDOW = 128, /* postings; fewer are cheaper as candidates */
    SPARSE_WINDOW = 32, /* a window with fewer than one bit in this many becomes candidates */
    CLOSE = 16          /* values between candidates, below which decoding beats seeking */
};

INV_INLINE const uint32_t *first_above(const uint32_t *candidates, uint32_t last)
{
    while (*candidates <= last)
        candidates++;
    return candidates;
}

/* How many values to ask of a block with random access, judging by the next candidates. */
INV_INLINE uint32_t worth_decoding(const inv_block *block, const uint32_t *next)
{
    if (next[1] == INV_END || next[2] == INV_END)
        return 1;
    return (uint64_t)(next[2] - next[0]) * block->count < 2 * CLOSE * block->universe ? 128 : 1;
}

/* Keeps the candidates that the list holds. `*ended` is set if it has nothing past them. */
static uint32_t *filter(inv_walk *walk, uint32_t *candidates, uint32_t *end, bool *ended)
{
    const inv_entry *entry = &walk->entry;
    *end = INV_END;
    inv_sieve sieve = {candidates, candidates};
    for (uint32_t docid; (docid = *sieve.next) != INV_END;) {
        if (docid >= walk->block_limit && !inv_walk_enter(walk, docid))
            break;
        if (docid >= walk->limit && entry->coder->codec.filter && entry->block.universe) {
            size_t count = (size_t)(first_above(sieve.next, entry->upper) - sieve.next);
            sieve.kept += entry->coder->codec.filter(&entry->block, sieve.next, count, sieve.kept);
            sieve.next += count;
            continue;
        }
        if (docid >= walk->limit &&
            !inv_walk_decode(walk, docid, worth_decoding(&entry->block, sieve.next)))
            break;
        if (!walk->bits) {
            sieve = inv_keep_in_values(sieve, walk->values, walk->value_count);
        } else if (walk->bit_mask) {
            sieve = inv_keep_in_bits(sieve, walk->bits, entry->block.base, entry->upper);
        } else {
            for (; *sieve.next <= entry->upper; sieve.next++)
                *sieve.kept++ = *sieve.next;
        }
    }
    *ended |= sieve.next < end;
    return sieve.kept;
}

typedef struct progress {
    inv_query *query;
    inv_walk *const *end; /* of the lists */
    uint32_t *matched;    /* the end of the matches; the batch's candidates follow */
    uint32_t *batch_end;
    bool ended;
} progress;

static void filter_batch(progress *state, inv_walk *const *list)
{
    for (; list < state->end && state->batch_end > state->matched; list++)
        state->batch_end = filter(*list, state->matched, state->batch_end, &state->ended);
    state->matched = state->batch_end;
}

static void and_window(progress *state, uint32_t first, uint32_t last)
{
    inv_query *query = state->query;
    inv_walk *const *list = query->order;
    size_t words = (last - first) / 64 + 1;
    INV_LEVELED(inv_paint)(*list++, first, last, query->window);
    size_t set = SIZE_MAX / SPARSE_WINDOW;
    for (; list < state->end && set * SPARSE_WINDOW >= 64 * words; list++) {
        state->ended |= INV_LEVELED(inv_paint)(*list, first, last, query->twin) == INV_END;
        set = inv_and_words(query->window, query->twin, words);
    }
    if (set > 0)
        state->batch_end = inv_list_words(query->window, words, first, state->matched);
    filter_batch(state, list);
}

/* The last docID of the bit-vectors and runs that follow each other from the current block on, if
 * they are worth a window; otherwise 0. */
static uint32_t dense_until(const inv_walk *lead)
{
    uint32_t postings = lead->entry.block.count;
    uint32_t last = lead->entry.upper;
    for (uint32_t number = lead->next_block;
         number < lead->docs.count && last - lead->entry.block.base < INV_WINDOW_BITS; number++) {
        inv_entry entry;
        inv_blocks_entry(&lead->docs, lead->index, INV_STREAM_DOCS, number, &entry);
        if (!inv_entry_is_bit_vector(&entry) && !inv_entry_is_run(&entry))
            break;
        postings += entry.block.count;
        last = entry.upper;
    }
    return postings >= LEAST_WINDOW ? last : 0;
}

/* Moves to the next block of a list that is read whole. A list's first block counts its range from
 * docID 0, which hides a run that starts later: the first docID of a long one is then written. */
INV_INLINE bool enter_next(inv_walk *walk, uint32_t **out)
{
    bool first = walk->next_block == 0;
    if (!inv_walk_enter(walk, walk->block_limit))
        return false;
    if (first && !walk->bits && walk->entry.block.count > walk->index->shape.skip_interval &&
        inv_walk_decode(walk, 0, 1) && inv_walk_take_rest(walk))
        *(*out)++ = walk->values[0];
    return true;
}

/* Writes the docIDs of the entry, and returns their end. */
INV_INLINE uint32_t *write_entry(const inv_walk *walk, uint32_t *out)
{
    const inv_block *block = &walk->entry.block;
    if (inv_entry_is_run(&walk->entry))
        for (uint32_t i = 0, base = block->base, count = block->count; i < count; i++)
            out[i] = base + i;
    else
        inv_entry_docids(&walk->entry, walk->index, out);
    return out + block->count;
}

static size_t write_list(inv_walk *walk, uint32_t *out)
{
    uint32_t *end = out;
    while (enter_next(walk, &end))
        end = write_entry(walk, end);
    return (size_t)(end - out);
}

size_t INV_LEVELED(inv_and_block)(inv_query *query, size_t count, uint32_t *out)
{
    inv_walk *lead = query->order[0];
    if (count == 1)
        return write_list(lead, out);
    progress state = {query, query->order + count, out, out, false};
    while (!state.ended && enter_next(lead, &state.batch_end)) {
        uint32_t last = lead->bits ? dense_until(lead) : 0;
        if (last == 0) {
            state.batch_end = write_entry(lead, state.batch_end);
            if (state.batch_end - state.matched >= BATCH)
                filter_batch(&state, query->order + 1);
            continue;
        }
        filter_batch(&state, query->order + 1);
        for (uint32_t first = lead->entry.block.base; first <= last && !state.ended;) {
            uint32_t window_last = first + INV_MIN(last - first, INV_WINDOW_BITS - 1);
            and_window(&state, first, window_last);
            first = window_last + 1;
            /* The window may have ended in a run that goes on. */
            last = INV_MAX(last, lead->entry.upper);
        }
    }
    filter_batch(&state, query->order + 1);
    return (size_t)(state.matched - out);
}
