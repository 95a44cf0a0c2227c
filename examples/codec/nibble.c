/* A codec to start from: VByte with nibbles. gap - 1 is written three bits at a time, lowest first;
 * a nibble's top bit says that more follow. Put your own code in bound, encode and decode. */
#include <invbench/plugin.h>

enum { MAX_NIBBLES = 11 }; /* of a 32-bit value */

/* The most bytes that encode may touch. */
static size_t bound(const inv_block *block)
{
    return ((size_t)block->count * MAX_NIBBLES + 1) / 2;
}

/* Gaps are at least 1. Sets every byte that it counts: `out` starts with any contents. */
static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    size_t at = 0;
    for (size_t i = 0; i < block->count; i++) {
        uint32_t value = gaps[i] - 1;
        do {
            unsigned nibble = (value & 7) | (value > 7 ? 8 : 0);
            out[at / 2] = (uint8_t)(at % 2 ? out[at / 2] | nibble << 4 : nibble);
            at++;
            value >>= 3;
        } while (value > 0);
    }
    return (at + 1) / 2;
}

/* Returns the same size as encode. The limit on `shift` keeps damaged bytes harmless. */
static size_t decode(const inv_block *block, uint32_t *gaps)
{
    size_t at = 0;
    for (size_t i = 0; i < block->count; i++) {
        uint32_t value = 0;
        uint32_t nibble = 8;
        for (unsigned shift = 0; nibble > 7 && shift < 32; shift += 3, at++) {
            nibble = (uint32_t)block->data[at / 2] >> at % 2 * 4 & 15;
            value |= (nibble & 7) << shift;
        }
        gaps[i] = value + 1;
    }
    return (at + 1) / 2;
}

/* Optional. With a cost for each gap, the codec works under every partitioner. */
static void gap_costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    for (size_t i = 0; i < block->count; i++) {
        bits[i] = 4;
        for (uint32_t value = gaps[i] - 1; value > 7; value >>= 3)
            bits[i] += 4;
    }
}

/* Optional. Results show the vector level, and the name and version of a library that you wrap. */
static void describe(inv_isa isa, inv_facts *facts)
{
    (void)isa;
    facts->isa = INV_COMPILED_ISA;
}

/* Needs go here too, such as .alignment = 16 or .flags = INV_CODEC_TRUSTS_BYTES: see plugin.h. */
static const inv_codec codec = {
    INV_CODEC("nibble", "Variable-length nibbles"),
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .gap_costs = gap_costs,
    .describe = describe,
};

INV_EXPORT_PLUGINS(&codec.plugin);
