/* The characteristic bit-vector: each gap g is g - 1 zeros and a one, lowest bit first, and the
 * last byte is filled with zeros. Point-wise.
 *
 * Blocks are kept to 16,384 values. Their skip entries then serve as rank samples, for the position
 * of a docID and for a frequency by position, at under half a percent of the size. */
#include "codecs/codecs.h"
#include "codecs/kernels/set_bits.h"

enum { STEP_BYTES = 4 };

static size_t bound(const inv_block *block)
{
    return inv_bytes_for(block->universe) + 8;
}

static void costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    memcpy(bits, gaps, block->count * sizeof *bits);
}

/* Eight gaps nearly always fit one write. */
static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    inv_bit_writer writer = {.at = out};
    for (const uint32_t *end = gaps + block->count; gaps < end;) {
        const uint32_t *group_end = end - gaps < 8 ? end : gaps + 8;
        uint64_t word = 0;
        uint64_t bits = 0;
        for (size_t i = 0; i < 8 && end - gaps >= 8; i++) {
            bits += gaps[i];
            word |= UINT64_C(1) << bits % 64;
        }
        if (bits - 1 < INV_PEEK_BITS) {
            inv_put_bits(&writer, word >> 1, (unsigned)bits);
            gaps = group_end;
        }
        for (; gaps < group_end; gaps++)
            inv_put_unary(&writer, *gaps - 1);
    }
    return (size_t)(inv_bit_writer_end(&writer) - out);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    size_t found =
        inv_list_bytes(block->data, &(uint64_t){0}, block->size, block->count, block->base, docids);
    return found < block->count ? SIZE_MAX : inv_bytes_for(block->universe);
}

/* Reads up to `want` gaps at `place`; fewer only from damaged data. */
INV_INLINE uint32_t list_gaps(const inv_block *block, inv_place *place, uint32_t *gaps,
                              uint32_t want)
{
    uint64_t bit = place->own[0];
    size_t found = inv_list_bits_from(block->data, bit, 8 * block->size, want, STEP_BYTES,
                                      1 - (uint32_t)bit, gaps);
    uint32_t count = (uint32_t)INV_MIN(found, want);
    place->own[0] += count ? gaps[count - 1] : 0;
    inv_take_differences(gaps, count, 0, 0);
    place->position += count;
    return count;
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    inv_place place = {0};
    bool whole = list_gaps(block, &place, gaps, block->count) == block->count;
    return whole ? inv_bytes_for(place.own[0]) : SIZE_MAX;
}

static uint32_t read_gaps(const inv_block *block, inv_place *place, uint32_t position,
                          uint32_t *gaps, uint32_t want)
{
    if (position > place->position)
        place->own[0] = inv_skip_bits(block->data, place->own[0], position - place->position, true);
    place->position = position;
    return list_gaps(block, place, gaps, INV_MIN(want, block->count - position));
}

/* Queries work on the bits directly; this serves whoever does not. */
static uint32_t seek(const inv_block *block, inv_place *place, uint32_t target, uint32_t *docids,
                     uint32_t want)
{
    if (target > block->base + place->own[0]) {
        place->position += inv_count_bits(block->data, place->own[0], target - block->base);
        place->own[0] = target - block->base;
    }
    uint32_t base = block->base + (uint32_t)place->own[0];
    uint32_t count = read_gaps(block, place, place->position, docids, want);
    inv_finish(docids, count, 0, base, true);
    return count;
}

const inv_codec INV_LEVELED(inv_codec_bitmap) = {
    INV_CODEC("bitmap", "The characteristic bit-vector"),
    .flags = INV_CODEC_BIT_VECTOR | INV_CODEC_DOCS_UNIVERSE,
    .over_read = 8,
    .over_write = 64 + 16,
    .max_block = 1 << 14,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .gap_costs = costs,
    .seek = seek,
    .read = read_gaps,
};
