/* Block-wise AND. The shortest list is taken a batch at a time, and each batch goes through the
 * other lists in turn. Where the shortest list is dense, a batch is a window of bits, anded with
 * the others word by word while enough of it is left. Otherwise it is an array of candidates. */
#include "index/query/and_block.h"

#include "index/query/filter.h"
#include "index/query/paint.h"
#include "index/query/reader.h"

enum {
    LEAST_WINDOW = 128, /* postings; fewer are cheaper as candidates */
    SPARSE_WINDOW = 32  /* a window with fewer than one bit in this many becomes candidates */
};

typedef struct progress {
    inv_query *query;
    inv_walk *const *end; /* of the lists */
    uint32_t *matched;    /* the end of the matches */
    uint32_t *batch, *batch_end;
    bool ended; /* a list has nothing past the last batch */
} progress;

/* Starts a batch for the lists from `list` on. Each moves it between the output and a spare array,
 * and the last must leave it in the output. */
INV_INLINE void begin_batch(progress *state, inv_walk *const *list)
{
    state->batch_end = state->batch =
        (state->end - list) % 2 ? state->query->spare : state->matched;
}

INV_INLINE void filter_batch(progress *state, inv_walk *const *list)
{
    uint32_t *batch = state->batch;
    uint32_t *end = state->batch_end;
    for (; list < state->end && end > batch; list++) {
        uint32_t *kept = batch == state->matched ? state->query->spare : state->matched;
        uint32_t last = end[-1];
        inv_pad(end);
        end = INV_LEVELED(inv_filter)(*list, batch, kept);
        state->ended |= last >= (*list)->last;
        batch = kept;
    }
    state->matched += end - batch;
    begin_batch(state, state->query->order + 1);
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
    begin_batch(state, list);
    if (set > 0)
        state->batch_end = INV_LEVELED(inv_list_window)(query->window, words, first, state->batch);
    filter_batch(state, list);
}

/* The last docID of the bit-vectors and runs that follow each other from the current block on, if
 * they are worth a window; otherwise 0. */
INV_INLINE uint32_t dense_until(const inv_walk *lead)
{
    const inv_index *index = lead->index;
    uint32_t end = lead->entry.begin + lead->entry.block.count;
    uint32_t last = lead->entry.upper;
    for (uint32_t number = lead->next_block;
         number < lead->docs.count && last - lead->entry.block.base < INV_WINDOW_BITS; number++) {
        inv_record record = inv_blocks_record(&lead->docs, index, number);
        uint32_t upper = inv_blocks_upper(&lead->docs, index, number);
        uint32_t flags = index->coders.of[INV_STREAM_DOCS][record.codec].codec.flags;
        bool may_be_tail = index->shape.tail_below && record.end == lead->docs.length;
        if ((!(flags & INV_CODEC_BIT_VECTOR) || may_be_tail) && upper - last != record.end - end)
            break;
        end = record.end;
        last = upper;
    }
    return end - lead->entry.begin >= LEAST_WINDOW ? last : 0;
}

static void and_windows(progress *state, uint32_t last)
{
    const inv_walk *lead = state->query->order[0];
    filter_batch(state, state->query->order + 1);
    for (uint32_t first = lead->entry.block.base; first <= last && !state->ended;) {
        uint32_t window_last = first + INV_MIN(last - first, INV_WINDOW_BITS - 1);
        and_window(state, first, window_last);
        first = window_last + 1;
        /* The window may have ended in a run that goes on. */
        last = INV_MAX(last, lead->entry.upper);
    }
}

/* A list's first block counts its range from docID 0, which hides a run that starts later. So the
 * first docID of a long one is written alone, and the rest is looked at again. */
INV_INLINE uint32_t *uncover_run(inv_walk *walk, uint32_t *out)
{
    if (INV_UNLIKELY(walk->entry.block.count > walk->index->shape.skip_interval) &&
        walk->entry.begin == 0 && !walk->bits) {
        inv_walk_decode(walk, 0, 1);
        *out++ = walk->values[0];
        inv_walk_take_rest(walk);
    }
    return out;
}

size_t INV_LEVELED(inv_and_block)(inv_query *query, size_t count, uint32_t *out)
{
    inv_walk *lead = query->order[0];
    progress state = {.query = query, .end = query->order + count, .matched = out};
    begin_batch(&state, query->order + 1);
    while (!state.ended && inv_read_next_block(lead)) {
        state.batch_end = uncover_run(lead, state.batch_end);
        uint32_t last = lead->bits && count > 1 ? dense_until(lead) : 0;
        if (last > 0) {
            and_windows(&state, last);
            continue;
        }
        do {
            state.batch_end = inv_read_piece(lead, INV_BATCH, state.batch_end);
            if (state.batch_end - state.batch >= INV_BATCH)
                filter_batch(&state, query->order + 1);
        } while (inv_read_has_rest(lead) && !state.ended);
    }
    filter_batch(&state, query->order + 1);
    return (size_t)(state.matched - out);
}
