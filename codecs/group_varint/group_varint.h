/* What Varint-GB and Stream-VByte share. Both write gap - 1 in one to four little-endian bytes,
 * and describe four values with a control byte: two bits each, lowest first, for the length less
 * one. They differ only in where the control bytes stand, which a constant `streamed` selects. */
#ifndef INV_CODECS_GROUP_VARINT_GROUP_VARINT_H
#define INV_CODECS_GROUP_VARINT_GROUP_VARINT_H

#include "codecs/kernels/output.h"

typedef struct inv_group_tables {
    uint8_t shuffles[256][16];
    uint8_t lengths[256]; /* of a group's data */
} inv_group_tables;

size_t inv_group_bound(const inv_block *block);
void inv_group_costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits);
inv_status inv_group_open(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                          void **state, inv_error *error);

INV_INLINE size_t inv_group_data_start(const inv_block *block, bool streamed)
{
    return streamed ? ((size_t)block->count + 3) / 4 : 0;
}

INV_INLINE size_t inv_group_encode(const inv_block *block, const uint32_t *gaps, uint8_t *out,
                                   bool streamed)
{
    uint8_t *data = out + inv_group_data_start(block, streamed);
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
INV_INLINE size_t inv_group_decode_rest(const inv_block *block, size_t i, const uint8_t *data,
                                        bool streamed, bool sum, uint32_t *out)
{
    uint32_t last = i ? out[i - 1] : block->base - 1;
    for (size_t count = block->count; i < count; i += 4) {
        unsigned control = streamed ? block->data[i / 4] : *data++;
        for (size_t k = 0; k < 4 && i + k < count; k++, control >>= 2) {
            unsigned bytes = (control & 3) + 1;
            uint32_t value = inv_load32(data) & (uint32_t)inv_low_mask(8 * bytes);
            out[i + k] = inv_output(value + 1, &last, sum);
            data += bytes;
        }
    }
    return (size_t)(data - block->data);
}

INV_INLINE size_t inv_group_decode(const inv_block *block, bool streamed, bool sum, uint32_t *out)
{
    const uint8_t *data = block->data + inv_group_data_start(block, streamed);
    return inv_group_decode_rest(block, 0, data, streamed, sum, out);
}

INV_V128 INV_INLINE size_t inv_group_decode128(const inv_block *block, bool streamed, bool sum,
                                               uint32_t *out)
{
    const inv_group_tables *tables = block->setup->state;
    const uint8_t *controls = block->data;
    const uint8_t *data = controls + inv_group_data_start(block, streamed);
    __m128i last = inv_splat128(block->base - 1);
    size_t i = 0;
    for (size_t count = block->count; i + 4 <= count; i += 4) {
        unsigned control = streamed ? *controls++ : *data++;
        __m128i values =
            _mm_shuffle_epi8(inv_load128(data), inv_load128(tables->shuffles[control]));
        inv_output128(out + i, _mm_add_epi32(values, inv_splat128(1)), &last, sum);
        data += tables->lengths[control];
    }
    return inv_group_decode_rest(block, i, data, streamed, sum, out);
}

#if INV_HAVE_AVX2
INV_AVX2 INV_INLINE size_t inv_group_decode256(const inv_block *block, bool streamed, bool sum,
                                               uint32_t *out)
{
    const inv_group_tables *tables = block->setup->state;
    const uint8_t *controls = block->data;
    const uint8_t *data = controls + inv_group_data_start(block, streamed);
    /* Where every value is one byte, no group has to wait for the length of the one before. */
    bool all_short = block->size == block->count + ((size_t)block->count + 3) / 4;
    __m256i last = inv_splat256(block->base - 1);
    size_t i = 0;
    for (size_t count = block->count; i + 8 <= count; i += 8) {
        unsigned first = 0;
        unsigned second = 0;
        const uint8_t *low = data + !streamed;
        const uint8_t *high = low + 4 + !streamed;
        data = high + 4;
        if (!all_short) {
            first = streamed ? controls[i / 4] : low[-1];
            high = low + tables->lengths[first] + !streamed;
            second = streamed ? controls[i / 4 + 1] : high[-1];
            data = high + tables->lengths[second];
        }
        __m256i shuffle = inv_load_halves(tables->shuffles[first], tables->shuffles[second]);
        __m256i values = _mm256_shuffle_epi8(inv_load_halves(low, high), shuffle);
        inv_output256(out + i, _mm256_add_epi32(values, inv_splat256(1)), &last, sum);
    }
    return inv_group_decode_rest(block, i, data, streamed, sum, out);
}
#endif

#endif
