/* The index gives any block at any address, so a codec with needs stands behind these hooks.
 *
 * What is not aligned is copied. A short block is padded with gaps of 1. A skip table knows the
 * size of every block, so only a list's lone block starts with its size, as a varint. */
#include "index/method/needs.h"

#include "base/bits.h"
#include "base/error.h"
#include "base/level.h"
#include "codecs/kernels/output.h"

#include <stdlib.h>

enum { MOST_ON_STACK = 1 << 15, COSTS_AT_ONCE = 256 };

INV_LEVEL_TABLE(inv_gap_summer, inv_from_zero_to_gaps);
INV_LEVEL_TABLE(inv_gap_summer, inv_from_zero_to_docids);

typedef size_t decoder(const inv_block *block, uint32_t *values);

/* Aligned room for any block, with what a codec may touch past it. */
typedef struct spare_values {
    _Alignas(INV_MAX_ALIGNMENT) uint32_t at[INV_MAX_BLOCK + INV_SLACK];
} spare_values;

bool inv_needs_reshaping(const inv_codec *codec)
{
    return codec->alignment > 1 || codec->block_multiple > 1 ||
           (codec->flags & (INV_CODEC_EXACT_SIZE | INV_CODEC_FROM_ZERO));
}

inv_status inv_needs_check(inv_codec *codec, inv_error *error)
{
    uint32_t multiple = codec->block_multiple;
    if (codec->alignment > INV_MAX_ALIGNMENT || (codec->alignment & (codec->alignment - 1)))
        return INV_FAIL_PLUGIN(error, "its alignment, %u, is not a power of two up to %d",
                               codec->alignment, INV_MAX_ALIGNMENT);
    if (multiple > INV_MAX_BLOCK)
        return INV_FAIL_PLUGIN(error, "its block_multiple is above INV_MAX_BLOCK, %d",
                               INV_MAX_BLOCK);
    if (multiple > 1 && codec->max_block % multiple != 0)
        return INV_FAIL_PLUGIN(error, "its max_block, %u, is no multiple of its block_multiple, %u",
                               codec->max_block, multiple);
    if (multiple > 1 && codec->gap_costs)
        return INV_FAIL_PLUGIN(error, "it has gap_costs and a block_multiple, but a padded block "
                                      "costs more than its gaps do");
    if (inv_needs_reshaping(codec) &&
        (codec->seek || codec->filter || codec->sieve || (codec->flags & INV_CODEC_BIT_VECTOR)))
        return INV_FAIL_PLUGIN(error,
                               "seek, read, filter, sieve and INV_CODEC_BIT_VECTOR work on "
                               "a block as it lies in the file, so they exclude alignment, "
                               "block_multiple, INV_CODEC_EXACT_SIZE and INV_CODEC_FROM_ZERO");
    if (multiple > 1 && codec->max_block - 1 >= INV_MAX_BLOCK)
        codec->max_block = INV_MAX_BLOCK / multiple * multiple;
    return INV_OK;
}

static const inv_codec *own_hooks(const inv_block *block)
{
    return &inv_coder_of(block->setup)->own;
}

static bool is_aligned(const inv_codec *codec, const void *address)
{
    return codec->alignment <= 1 || ((uintptr_t)address & (codec->alignment - 1)) == 0;
}

static uint8_t *align(uint8_t *bytes)
{
    return bytes + (0 - (uintptr_t)bytes) % INV_MAX_ALIGNMENT;
}

static bool is_lone(const inv_block *block)
{
    return block->count == block->list_length;
}

static bool states_size(const inv_codec *codec, const inv_block *block)
{
    return (codec->flags & INV_CODEC_EXACT_SIZE) && is_lone(block);
}

/* The place of the first gap that the codec cannot hold, or else the block's count. */
static uint32_t first_too_large(const inv_codec *codec, const inv_block *block,
                                const uint32_t *gaps)
{
    uint32_t at = codec->largest_value ? 0 : block->count;
    while (at < block->count && gaps[at] - inv_needs_bias(codec) <= codec->largest_value)
        at++;
    return at;
}

INV_INLINE inv_block padded(const inv_codec *codec, const inv_block *block)
{
    inv_block whole = *block;
    uint32_t multiple = codec->block_multiple;
    uint32_t over = multiple > 1 && whole.count != multiple ? whole.count % multiple : 0;
    uint32_t padding = over ? multiple - over : 0;
    whole.count += padding;
    whole.universe += whole.universe ? padding : 0;
    whole.list_length = INV_MAX(whole.list_length, whole.count);
    return whole;
}

/* The gaps of `whole`, where the codec can take them. */
static const uint32_t *present_gaps(const inv_block *block, const inv_block *whole,
                                    const uint32_t *gaps, spare_values *spare)
{
    uint32_t bias = inv_needs_bias(own_hooks(block));
    size_t count = block->count;
    if (whole->count == count && !bias && is_aligned(own_hooks(block), gaps))
        return gaps;
    for (size_t i = 0; i < count; i++)
        spare->at[i] = gaps[i] - bias;
    for (size_t i = count; i < whole->count; i++)
        spare->at[i] = 1 - bias;
    return spare->at;
}

/* There is room to encode at an aligned place further on, and to move the bytes back. */
static size_t bound(const inv_block *block)
{
    const inv_codec *codec = own_hooks(block);
    inv_block whole = padded(codec, block);
    return codec->bound(&whole) + (states_size(codec, block) ? INV_VARINT_MAX : 0) +
           (codec->alignment ? codec->alignment - 1 : 0);
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    const inv_codec *codec = own_hooks(block);
    if (first_too_large(codec, block, gaps) < block->count)
        return INV_CODEC_FAILED;
    inv_block whole = padded(codec, block);
    spare_values spare;
    uint8_t *place = out + (states_size(codec, block) ? INV_VARINT_MAX : 0);
    place += codec->alignment ? (0 - (uintptr_t)place) & (codec->alignment - 1) : 0;
    size_t size = codec->encode(&whole, present_gaps(block, &whole, gaps, &spare), place);
    if (size == INV_CODEC_FAILED)
        return size;
    /* Too large a size must stay too large for the caller, who reports it. */
    if (size > codec->bound(&whole))
        return INV_MAX(size, bound(block) + 1);
    uint8_t *start = states_size(codec, block) ? inv_put_varint(out, size) : out;
    if (start != place)
        memmove(start, place, size);
    return (size_t)(start - out) + size;
}

/* A lone block's `size` may reach to the end of the file. */
static size_t bytes_to_copy(const inv_codec *codec, const inv_block *block, inv_block whole)
{
    if (!is_lone(block) || states_size(codec, block))
        return whole.size;
    if (!whole.universe)
        whole.universe = whole.setup->stream == INV_STREAM_DOCS
                             ? (uint64_t)whole.setup->documents + whole.count - block->count
                             : (uint64_t)whole.count * UINT32_MAX;
    size_t most = codec->bound(&whole);
    return INV_MIN(whole.size, most);
}

static size_t decode_copy(const inv_codec *codec, decoder *hook, inv_block *whole, uint32_t *values)
{
    size_t margin = codec->flags & INV_CODEC_TRUSTS_BYTES ? codec->over_read : INV_READ_MARGIN;
    size_t room = whole->size + margin + INV_MAX_ALIGNMENT;
    bool fits = whole->size <= MOST_ON_STACK;
    uint8_t small[fits ? room : 1];
    uint8_t *large = fits ? NULL : malloc(room);
    if (!fits && !large)
        return INV_CODEC_FAILED;
    inv_block copy = *whole;
    copy.data = memcpy(align(large ? large : small), whole->data, whole->size);
    size_t size = hook(&copy, values);
    free(large);
    return size;
}

/* `values` is aligned, and has room for the padding. */
INV_INLINE size_t decode_whole(const inv_block *block, decoder *hook, inv_block *whole,
                               uint32_t *values)
{
    const inv_codec *codec = own_hooks(block);
    if (states_size(codec, block)) {
        const uint8_t *end = block->data + block->size;
        uint64_t stated = 0;
        if (!inv_take_varint(&whole->data, end, &stated) || stated > (size_t)(end - whole->data))
            return INV_CODEC_FAILED;
        whole->size = stated;
    }
    size_t size;
    if (is_aligned(codec, whole->data)) {
        size = hook(whole, values);
    } else {
        whole->size = bytes_to_copy(codec, block, *whole);
        size = decode_copy(codec, hook, whole, values);
    }
    return size == INV_CODEC_FAILED ? size : (size_t)(whole->data - block->data) + size;
}

__attribute__((noinline)) static size_t decode_aside(const inv_block *block, decoder *hook,
                                                     inv_block *whole, uint32_t *values)
{
    spare_values spare;
    size_t size = decode_whole(block, hook, whole, spare.at);
    memcpy(values, spare.at, block->count * sizeof *values);
    return size;
}

static size_t decode_with(const inv_block *block, decoder *hook, uint32_t *values)
{
    const inv_codec *codec = own_hooks(block);
    inv_block whole = padded(codec, block);
    return whole.count == block->count && is_aligned(codec, values)
               ? decode_whole(block, hook, &whole, values)
               : decode_aside(block, hook, &whole, values);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return decode_with(block, own_hooks(block)->decode, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return decode_with(block, own_hooks(block)->decode_docids, docids);
}

static size_t decode_from_zero(const inv_block *block, uint32_t *gaps)
{
    size_t size = decode(block, gaps);
    inv_from_zero_to_gaps_at[inv_coder_of(block->setup)->isa](gaps, block->count, 0);
    return size;
}

static size_t decode_docids_from_zero(const inv_block *block, uint32_t *docids)
{
    size_t size = decode(block, docids);
    inv_from_zero_to_docids_at[inv_coder_of(block->setup)->isa](docids, block->count, block->base);
    return size;
}

static void gap_costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    const inv_codec *codec = own_hooks(block);
    inv_block part = *block;
    for (uint32_t at = 0; at < block->count;) {
        part.count = INV_MIN(block->count - at, (uint32_t)COSTS_AT_ONCE);
        part.count = first_too_large(codec, &part, gaps + at);
        if (part.count == 0) {
            bits[at++] = INV_GAP_IMPOSSIBLE;
            continue;
        }
        spare_values spare;
        codec->gap_costs(&part, present_gaps(&part, &part, gaps + at, &spare), bits + at);
        at += part.count;
    }
}

static uint64_t range_cost(const inv_block *block)
{
    inv_block whole = padded(own_hooks(block), block);
    return own_hooks(block)->range_cost(&whole);
}

/* A block that the codec cannot hold is refused when it is encoded. */
static void train_add(void *trainer, const inv_block *block, const uint32_t *gaps)
{
    const inv_codec *codec = own_hooks(block);
    inv_block whole = padded(codec, block);
    spare_values spare;
    if (first_too_large(codec, block, gaps) == block->count)
        codec->train_add(trainer, &whole, present_gaps(block, &whole, gaps, &spare));
}

void inv_needs_serve(inv_coder *coder)
{
    inv_codec *codec = &coder->codec;
    bool reshapes = inv_needs_reshaping(codec);
    coder->own = *codec;
    if (!reshapes && !codec->largest_value)
        return;
    codec->bound = bound;
    codec->encode = encode;
    codec->train_add = codec->train_add ? train_add : NULL;
    codec->range_cost = codec->range_cost ? range_cost : NULL;
    if (codec->gap_costs && (codec->largest_value || inv_needs_bias(codec)))
        codec->gap_costs = gap_costs;
    if (reshapes) {
        codec->decode = decode;
        codec->decode_docids = codec->decode_docids ? decode_docids : NULL;
    }
    if (inv_needs_bias(codec)) {
        codec->decode = decode_from_zero;
        codec->decode_docids = codec->decode_docids ? decode_docids : decode_docids_from_zero;
    }
}

void inv_needs_tally(const inv_block *block, inv_needs_bill *bill)
{
    const inv_codec *codec = own_hooks(block);
    const uint8_t *data = block->data;
    if (states_size(codec, block))
        inv_get_varint(&data);
    bill->size_bytes += (uint64_t)(data - block->data);
    bill->padding += padded(codec, block).count - block->count;
    bill->copied += is_aligned(codec, data) ? 0 : block->count;
}

inv_status inv_needs_explain(const inv_block *block, const uint32_t *gaps, inv_error *error)
{
    const inv_codec *codec = &inv_coder_of(block->setup)->codec;
    uint32_t at = gaps ? first_too_large(codec, block, gaps) : block->count;
    if (gaps && at < block->count)
        return INV_FAIL(error, "codec \"%s\" holds no gap above %u, and this list has %s of %u",
                        codec->plugin.name, codec->largest_value + inv_needs_bias(codec),
                        block->setup->stream == INV_STREAM_DOCS ? "a docID gap" : "a frequency",
                        gaps[at]);
    inv_error_set(error, "it gives no cause");
    if (codec->explain)
        codec->explain(error);
    inv_error_prefix(error, "codec \"%s\" failed to %s a block of %u value%s", codec->plugin.name,
                     gaps ? "encode" : "decode", block->count, block->count == 1 ? "" : "s");
    return INV_ERROR_PLUGIN;
}
