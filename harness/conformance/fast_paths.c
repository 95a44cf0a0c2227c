/* Checks a codec's optional ways into a block against the block's own values. */
#include "harness/conformance/fast_paths.h"

#include "base/bits.h"

static uint32_t draw(block_check *check, uint32_t bound)
{
    return inv_random_below(&check->random, bound);
}

/* One pass of seeks or reads, with jumps of fewer than `reach` values. */
static inv_status check_random_access(block_check *check, bool by_docid, uint32_t reach)
{
    const inv_codec *codec = &check->coder.codec;
    const uint32_t *gaps = check->input->gaps;
    inv_place place = {0};
    for (uint32_t at = draw(check, reach); at < check->block.count;
         at = place.position + draw(check, reach)) {
        uint32_t want = draw(check, 2) ? 1 : 1 + draw(check, 128);
        INV_TRY(block_check_room(check, by_docid ? "seek" : "read", want));
        uint32_t target = check->docids[at] - (draw(check, 2) ? draw(check, gaps[at]) : 0);
        uint32_t count = by_docid
                             ? codec->seek(&check->block, &place, target, check->values->data, want)
                             : codec->read(&check->block, &place, at, check->values->data, want);
        if (count == 0 || count > INV_MIN(want, check->block.count - at) ||
            place.position != at + count)
            return INV_FAIL(check->error,
                            "asked for up to %u values from number %u, it gave %u and moved to %u",
                            want, at, count, place.position);
        INV_TRY(block_check_values(check, by_docid ? check->docids : gaps, at, count));
    }
    return INV_OK;
}

enum { SIEVE_ROOM = 16 };

typedef struct sample {
    uint32_t candidates[2 * INV_MAX_BLOCK + SIEVE_ROOM];
    uint32_t held[INV_MAX_BLOCK];
    size_t count, held_count;
} sample;

/* About one docID in `spacing` is a candidate, and as many that the block lacks. */
static void draw_candidates(block_check *check, uint32_t spacing, sample *drawn)
{
    drawn->count = drawn->held_count = 0;
    for (size_t i = 0; i < check->block.count; i++) {
        uint32_t gap = check->input->gaps[i];
        if (gap > 1 && draw(check, spacing) == 0)
            drawn->candidates[drawn->count++] = check->docids[i] - 1 - draw(check, gap - 1);
        if (draw(check, spacing) == 0)
            drawn->candidates[drawn->count++] = drawn->held[drawn->held_count++] = check->docids[i];
    }
}

static inv_status check_kept(const block_check *check, const sample *drawn, size_t kept)
{
    if (kept != drawn->held_count)
        return INV_FAIL(check->error, "it kept %zu of %zu candidates, not %zu", kept, drawn->count,
                        drawn->held_count);
    return block_check_values(check, drawn->held, 0, kept);
}

static inv_status check_filter(block_check *check, const sample *drawn)
{
    probe_note(check->stage, "filter");
    size_t bytes = drawn->count * sizeof(uint32_t);
    INV_TRY(guarded_reset(check->values, bytes, 0, check->error));
    uint32_t *values = memcpy(check->values->data, drawn->candidates, bytes);
    return check_kept(check, drawn,
                      check->coder.codec.filter(&check->block, values, drawn->count, values));
}

/* The values after the candidates are in part 2^16 above docIDs of the block. */
static inv_status check_sieve(block_check *check, sample *drawn)
{
    probe_note(check->stage, "sieve");
    uint64_t after = check->docids[check->block.count - 1];
    for (uint32_t i = 0; i < SIEVE_ROOM; i++) {
        after = INV_MAX(after + 1, (uint64_t)check->docids[INV_MIN(i, check->block.count - 1)] +
                                       (i % 2 << 16));
        drawn->candidates[drawn->count + i] = (uint32_t)INV_MIN(after, INV_END);
    }
    INV_TRY(guarded_reset(check->values, (drawn->held_count + SIEVE_ROOM) * sizeof(uint32_t), 0,
                          check->error));
    uint32_t *kept = check->values->data;
    size_t taken = (size_t)(check->coder.codec.sieve(&check->block, drawn->candidates, &kept) -
                            drawn->candidates);
    size_t kept_count = (size_t)(kept - (uint32_t *)check->values->data);
    if (taken == 0 && kept_count == 0)
        return INV_OK;
    if (taken != drawn->count)
        return INV_FAIL(check->error, "it took %zu of %zu candidates", taken, drawn->count);
    return check_kept(check, drawn, kept_count);
}

static inv_status check_flags(block_check *check)
{
    const inv_block *block = &check->block;
    uint32_t flags = check->coder.codec.flags;
    probe_note(check->stage, "its flags");
    if ((flags & INV_CODEC_RUN) && block->universe != block->count)
        return INV_FAIL(check->error, "it says INV_CODEC_RUN, but its costs allow a gap above 1");
    if (!(flags & INV_CODEC_BIT_VECTOR))
        return INV_OK;
    bool plain = block->size >= inv_bytes_for(block->universe);
    for (size_t bit = 0, next = 0; plain && bit < block->universe; bit++) {
        bool held = check->docids[next] - block->base == bit;
        plain = (block->data[bit / 8] >> bit % 8 & 1) == held;
        next += held;
    }
    return plain ? INV_OK
                 : INV_FAIL(check->error, "it says INV_CODEC_BIT_VECTOR, but its data is not one");
}

inv_status block_check_fast_paths(block_check *check)
{
    const inv_codec *codec = &check->coder.codec;
    bool docs = check->input->stream == INV_STREAM_DOCS;
    for (uint32_t reach = 1; reach <= 2 * check->block.count; reach *= 7) {
        if (codec->read)
            INV_TRY(check_random_access(check, false, reach));
        if (codec->seek && docs)
            INV_TRY(check_random_access(check, true, reach));
        if (!docs || !(codec->filter || codec->sieve))
            continue;
        sample drawn;
        draw_candidates(check, reach, &drawn);
        if (codec->filter && drawn.count > 0)
            INV_TRY(check_filter(check, &drawn));
        if (codec->sieve && drawn.count > 0)
            INV_TRY(check_sieve(check, &drawn));
    }
    return docs ? check_flags(check) : INV_OK;
}
