/* Plugins that declare needs, and abort if one is not met. A codec writes its values as 32-bit
 * words. */
#include <invbench/plugin.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST = 40 };

static void insist(bool met)
{
    if (!met)
        abort();
}

static size_t bound(const inv_block *block)
{
    return block->count * sizeof(uint32_t);
}

static size_t encode(const inv_block *block, const uint32_t *values, uint8_t *out)
{
    memcpy(out, values, bound(block));
    return bound(block);
}

static size_t decode(const inv_block *block, uint32_t *values)
{
    memcpy(values, block->data, bound(block));
    return bound(block);
}

static size_t encode_aligned(const inv_block *block, const uint32_t *values, uint8_t *out)
{
    insist(((uintptr_t)values | (uintptr_t)out) % 32 == 0);
    return encode(block, values, out);
}

static size_t decode_aligned(const inv_block *block, uint32_t *values)
{
    insist(((uintptr_t)values | (uintptr_t)block->data) % 32 == 0);
    return decode(block, values);
}

static size_t encode_whole(const inv_block *block, const uint32_t *values, uint8_t *out)
{
    insist(block->count % 96 == 0);
    return encode_aligned(block, values, out);
}

/* It learns the count from the size. */
static size_t decode_whole(const inv_block *block, uint32_t *values)
{
    insist(block->count % 96 == 0 && block->size == bound(block));
    return decode_aligned(block, values);
}

static size_t encode_small(const inv_block *block, const uint32_t *values, uint8_t *out)
{
    for (size_t i = 0; i < block->count; i++) {
        insist(values[i] <= LARGEST);
        out[i] = (uint8_t)values[i];
    }
    return block->count;
}

static size_t decode_small(const inv_block *block, uint32_t *values)
{
    for (size_t i = 0; i < block->count; i++)
        insist((values[i] = block->data[i]) <= LARGEST);
    return block->count;
}

static void cost_small(const inv_block *block, const uint32_t *values, uint32_t *bits)
{
    for (size_t i = 0; i < block->count; i++) {
        insist(values[i] <= LARGEST);
        bits[i] = 8;
    }
}

#define CODEC(name, encoder, decoder)                                                              \
    INV_CODEC(name, "for tests"), .bound = bound, .encode = (encoder), .decode = (decoder)
#define SMALL(name)                                                                                \
    CODEC(name, encode_small, decode_small), .largest_value = LARGEST,                             \
                                             .flags = INV_CODEC_TRUSTS_BYTES | INV_CODEC_FROM_ZERO

static const inv_codec codecs[] = {
    {CODEC("aligned", encode_aligned, decode_aligned), .alignment = 32},
    {CODEC("whole", encode_whole, decode_whole), .alignment = 32, .block_multiple = 96,
     .flags = INV_CODEC_EXACT_SIZE | INV_CODEC_FROM_ZERO | INV_CODEC_TRUSTS_BYTES},
    {SMALL("small")},
    {SMALL("small-costed"), .gap_costs = cost_small},
};

INV_EXPORT_PLUGINS(&codecs[0].plugin, &codecs[1].plugin, &codecs[2].plugin, &codecs[3].plugin);
