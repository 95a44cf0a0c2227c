/* A run of gaps of 1, which takes no bytes at all. Point-wise: it cannot hold any other gap. */
#include "codecs/codecs.h"
#include "codecs/kernels/output.h"

static size_t bound(const inv_block *block)
{
    (void)block;
    return 0;
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    (void)block, (void)gaps, (void)out;
    return 0;
}

static void costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    for (size_t i = 0, count = block->count; i < count; i++)
        bits[i] = gaps[i] == 1 ? 0 : INV_GAP_IMPOSSIBLE;
}

/* Writes first, first + step, ... for the values from `position` on. */
INV_INLINE uint32_t fill(const inv_block *block, inv_place *place, uint32_t position,
                         uint32_t first, uint32_t step, uint32_t *out, uint32_t want)
{
    uint32_t count = INV_MIN(want, block->count - position);
    inv_fill_run(out, count, first, step);
    place->position = position + count;
    return count;
}

static uint32_t seek(const inv_block *block, inv_place *place, uint32_t target, uint32_t *docids,
                     uint32_t want)
{
    uint32_t first = INV_MAX(target, block->base + place->position);
    return fill(block, place, first - block->base, first, 1, docids, want);
}

static uint32_t read_gaps(const inv_block *block, inv_place *place, uint32_t position,
                          uint32_t *gaps, uint32_t want)
{
    return fill(block, place, position, 1, 0, gaps, want);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    read_gaps(block, &(inv_place){0}, 0, gaps, block->count);
    return 0;
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    seek(block, &(inv_place){0}, 0, docids, block->count);
    return 0;
}

const inv_codec INV_LEVELED(inv_codec_run) = {
    INV_CODEC("run", "Consecutive docIDs, in no space"),
    .flags = INV_CODEC_RUN,
    .over_write = 16,
    .max_block = 1 << 16,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .gap_costs = costs,
    .seek = seek,
    .read = read_gaps,
};
