/* Varint-GB (Dean, 2009): each control byte stands before the data of its four values. A last,
 * short group has only the data of the values that exist. Point-wise. */
#include "codecs/codecs.h"
#include "codecs/group_varint/group_varint.h"

#include <stdlib.h>

static const bool streamed = false;

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    return inv_group_encode(block, gaps, out, streamed);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return inv_group_decode(block, streamed, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return inv_group_decode(block, streamed, true, docids);
}

INV_V128 static size_t decode128(const inv_block *block, uint32_t *gaps)
{
    return inv_group_decode128(block, streamed, false, gaps);
}

INV_V128 static size_t decode_docids128(const inv_block *block, uint32_t *docids)
{
    return inv_group_decode128(block, streamed, true, docids);
}

#if INV_HAVE_AVX2
INV_AVX2 static size_t decode256(const inv_block *block, uint32_t *gaps)
{
    return inv_group_decode256(block, streamed, false, gaps);
}

INV_AVX2 static size_t decode_docids256(const inv_block *block, uint32_t *docids)
{
    return inv_group_decode256(block, streamed, true, docids);
}
#endif

static void specialize(inv_codec *copy, inv_isa isa)
{
    copy->decode = INV_AT_LEVEL(isa, decode, decode128, decode256);
    copy->decode_docids = INV_AT_LEVEL(isa, decode_docids, decode_docids128, decode_docids256);
}

const inv_codec inv_codec_varint_gb = {
    INV_CODEC("varint-gb", "Group varint: a control byte before each four values"),
    .over_read = 16,
    .bound = inv_group_bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .gap_costs = inv_group_costs,
    .open = inv_group_open,
    .close = free,
    .specialize = specialize,
};
