/* Varint-GB (Dean, 2009) and Stream-VByte (Lemire, Kurz and Rupp, 2018). Both write gap - 1 in one
 * to four little-endian bytes, and describe four values with a control byte: two bits each, lowest
 * first, for the length less one. A last, short group has only the data of the values that exist.
 * Point-wise.
 *
 * In Varint-GB each control byte stands before its data. Stream-VByte is `streamed`: all of a
 * block's control bytes come first, so no group waits for the one before to find its own. */
#include "codecs/codecs.h"
#include "codecs/kernels/narrow.h"
#include "codecs/kernels/tables.h"

#include <stdlib.h>

typedef struct group_tables {
    uint8_t shuffles[256][16];
    uint8_t lengths[256]; /* of a group's data */
    /* For two groups of values of one or two bytes, by their control bytes interleaved: puts each
     * value in a 16-bit lane. */
    uint8_t narrow[256][16];
    bool streamed;
} group_tables;

INV_INLINE size_t data_start(const inv_block *block, bool streamed)
{
    return streamed ? ((size_t)block->count + 3) / 4 : 0;
}

INV_INLINE size_t write_groups(const inv_block *block, const uint32_t *gaps, uint8_t *out,
                               bool streamed)
{
    uint8_t *data = out + data_start(block, streamed);
    for (size_t i = 0, count = block->count; i < count; i += 4) {
        uint8_t *control = streamed ? out + i / 4 : data++;
        unsigned lengths = 0;
        for (size_t k = 0; k < 4 && i + k < count; k++) {
            unsigned extra = inv_floor_log2((gaps[i + k] - 1) | 1) / 8;
            inv_store32(data, gaps[i + k] - 1);
            data += extra + 1;
            lengths |= extra << 2 * k;
        }
        *control = (uint8_t)lengths;
    }
    return (size_t)(data - out);
}

/* Decodes from value `i`, a multiple of four, whose group is at `data`. Returns the block's size.
 */
INV_INLINE size_t read_rest(const inv_block *block, size_t i, const uint8_t *data, bool streamed,
                            bool sum, uint32_t *out)
{
    uint32_t last = i ? out[i - 1] : block->base - 1;
    for (size_t count = block->count; i < count; i += 4) {
        unsigned control = streamed ? block->data[i / 4] : *data++;
        for (size_t k = 0; k < 4 && i + k < count; k++, control >>= 2) {
            unsigned bytes = (control & 3) + 1;
            uint32_t value = inv_load32(data) & (uint32_t)inv_low_mask(8 * bytes);
            out[i + k] = inv_output_one(value + 1, &last, sum);
            data += bytes;
        }
    }
    return (size_t)(data - block->data);
}

/* read_streamed gives a vector of values of one or two bytes, and moves `*data` past them. */
#if INV_LEVEL >= INV_LEVEL_AVX512
INV_INLINE inv_narrow read_streamed(const group_tables *tables, const uint8_t *controls,
                                    const uint8_t **data)
{
    (void)tables;
    uint64_t bytes = inv_load64(controls) << 1 | 0x5555555555555555;
    __m512i values = _mm512_maskz_expand_epi8(bytes, inv_load512(*data));
    *data += inv_popcount(bytes);
    return values;
}
#elif INV_LEVEL >= INV_LEVEL_AVX2
INV_INLINE inv_narrow read_streamed(const group_tables *tables, const uint8_t *controls,
                                    const uint8_t **data)
{
    uint32_t longer = inv_load32(controls);
    longer |= longer >> 7;
    const uint8_t *low = *data;
    const uint8_t *high = low + 8 + inv_popcount(longer & 255);
    *data = high + 8 + inv_popcount(longer >> 16 & 255);
    return _mm256_shuffle_epi8(
        inv_load_halves(low, high),
        inv_load_halves(tables->narrow[longer & 255], tables->narrow[longer >> 16 & 255]));
}
#elif INV_LEVEL >= INV_LEVEL_V128
INV_INLINE inv_narrow read_streamed(const group_tables *tables, const uint8_t *controls,
                                    const uint8_t **data)
{
    unsigned longer = (controls[0] | (unsigned)controls[1] << 1) & 255;
    __m128i values = _mm_shuffle_epi8(inv_load128(*data), inv_load128(tables->narrow[longer]));
    *data += 8 + inv_popcount(longer);
    return values;
}
#endif

/* read_groups decodes from value `i`, a multiple of four, as read_rest does. */
#if INV_LEVEL >= INV_LEVEL_AVX2
INV_INLINE size_t read_groups(const inv_block *block, size_t i, const uint8_t *data, bool streamed,
                              bool sum, uint32_t *out)
{
    const group_tables *tables = block->setup->state;
    const uint8_t *controls = block->data;
    __m256i last = inv_splat256(i ? out[i - 1] : block->base - 1);
    for (size_t count = block->count; i + 8 <= count; i += 8) {
        unsigned first = streamed ? controls[i / 4] : *data++;
        const uint8_t *low = data;
        data += tables->lengths[first];
        unsigned second = streamed ? controls[i / 4 + 1] : *data++;
        __m256i shuffle = inv_load_halves(tables->shuffles[first], tables->shuffles[second]);
        __m256i values = _mm256_shuffle_epi8(inv_load_halves(low, data), shuffle);
        inv_output256(out + i, _mm256_add_epi32(values, inv_splat256(1)), &last, sum);
        data += tables->lengths[second];
    }
    return read_rest(block, i, data, streamed, sum, out);
}
#elif INV_LEVEL >= INV_LEVEL_V128
INV_INLINE size_t read_groups(const inv_block *block, size_t i, const uint8_t *data, bool streamed,
                              bool sum, uint32_t *out)
{
    const group_tables *tables = block->setup->state;
    const uint8_t *controls = block->data;
    __m128i last = inv_splat128(i ? out[i - 1] : block->base - 1);
    for (size_t count = block->count; i + 4 <= count; i += 4) {
        unsigned control = streamed ? controls[i / 4] : *data++;
        __m128i values =
            _mm_shuffle_epi8(inv_load128(data), inv_load128(tables->shuffles[control]));
        inv_output128(out + i, _mm_add_epi32(values, inv_splat128(1)), &last, sum);
        data += tables->lengths[control];
    }
    return read_rest(block, i, data, streamed, sum, out);
}
#endif

#if INV_LEVEL >= INV_LEVEL_V128

/* Varint-GB whose values all have one byte, so that no group waits for the length of another. */
INV_INLINE void read_short_groups(const inv_block *block, bool sum, uint32_t *out)
{
    __m128i shuffle = _mm_setr_epi8(1, -1, 2, -1, 3, -1, 4, -1, 6, -1, 7, -1, 8, -1, 9, -1);
    inv_lanes last = inv_splat(block->base - 1);
    const uint8_t *in = block->data;
#if INV_LEVEL >= INV_LEVEL_AVX2
    for (size_t i = 0, count = block->count; i < count; i += 16, in += 20) {
        __m256i values =
            _mm256_shuffle_epi8(inv_load_halves(in, in + 10), _mm256_broadcastsi128_si256(shuffle));
        inv_output_narrow256(out + i, _mm256_sub_epi16(values, inv_splat256(UINT32_MAX)), &last,
                             sum);
    }
#else
    for (size_t i = 0, count = block->count; i < count; i += 8, in += 10)
        inv_output_narrow(out + i, _mm_shuffle_epi8(inv_load128(in), shuffle), &last, sum);
#endif
}

INV_INLINE size_t read_block(const inv_block *block, bool streamed, bool sum, uint32_t *out)
{
    const uint8_t *controls = block->data;
    const uint8_t *data = controls + data_start(block, streamed);
    size_t count = block->count;
    if (block->size == count + data_start(block, true)) {
        if (streamed)
            inv_output_bytes(data, count, block->base, sum, out);
        else
            read_short_groups(block, sum, out);
        return block->size;
    }
    size_t i = 0;
    if (streamed && inv_is_narrow(block)) {
        const group_tables *tables = block->setup->state;
        inv_sums last = inv_sums_from(block->base);
        for (; i + INV_NARROW_LANES <= count; i += INV_NARROW_LANES)
            inv_output_narrow(out + i, read_streamed(tables, controls + i / 4, &data), &last, sum);
        if (i == count)
            return (size_t)(data - controls);
    }
    return read_groups(block, i, data, streamed, sum, out);
}

#else

INV_INLINE size_t read_block(const inv_block *block, bool streamed, bool sum, uint32_t *out)
{
    return read_rest(block, 0, block->data + data_start(block, streamed), streamed, sum, out);
}

#endif

INV_INLINE bool is_streamed(const inv_block *block)
{
    return ((const group_tables *)block->setup->state)->streamed;
}

static size_t bound(const inv_block *block)
{
    return 4 * (size_t)block->count + data_start(block, true);
}

static void costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    for (size_t i = 0, count = block->count; i < count; i++)
        bits[i] = 2 + 8 * (1U + (gaps[i] > 1 << 8) + (gaps[i] > 1 << 16) + (gaps[i] > 1 << 24));
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    return is_streamed(block) ? write_groups(block, gaps, out, true)
                              : write_groups(block, gaps, out, false);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return is_streamed(block) ? read_block(block, true, false, gaps)
                              : read_block(block, false, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return is_streamed(block) ? read_block(block, true, true, docids)
                              : read_block(block, false, true, docids);
}

static void fill_tables(void *state)
{
    group_tables *tables = state;
    tables->streamed = false;
    memset(tables->shuffles, INV_SHUFFLE_ZERO, sizeof tables->shuffles);
    for (unsigned control = 0; control < 256; control++) {
        uint8_t length = 0;
        for (unsigned lane = 0; lane < 4; lane++)
            for (unsigned byte = 0; byte <= (control >> 2 * lane & 3); byte++)
                tables->shuffles[control][4 * lane + byte] = length++;
        tables->lengths[control] = length;
        length = 0;
        for (unsigned lane = 0; lane < 8; lane++) {
            bool longer = control >> (lane % 4 * 2 + lane / 4) & 1;
            tables->narrow[control][2 * lane] = length++;
            tables->narrow[control][2 * lane + 1] = longer ? length++ : INV_SHUFFLE_ZERO;
        }
    }
}

static inv_status open_tables(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                              void **state, inv_error *error)
{
    (void)setup, (void)model, (void)size;
    return inv_tables_open(sizeof(group_tables), fill_tables, state, error);
}

static inv_status open_streamed(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                                void **state, inv_error *error)
{
    INV_TRY(open_tables(setup, model, size, state, error));
    ((group_tables *)*state)->streamed = true;
    return INV_OK;
}

#define SHARED_HOOKS                                                                               \
    .over_read = 64, .over_write = 32, .bound = bound, .encode = encode, .decode = decode,         \
    .decode_docids = decode_docids, .gap_costs = costs, .close = free

const inv_codec INV_LEVELED(inv_codec_varint_gb) = {
    INV_CODEC("varint-gb", "Group varint: a control byte before each four values"),
    SHARED_HOOKS,
    .open = open_tables,
};

const inv_codec INV_LEVELED(inv_codec_stream_vbyte) = {
    INV_CODEC("stream-vbyte", "Group varint with the control bytes apart from the data"),
    SHARED_HOOKS,
    .open = open_streamed,
};
