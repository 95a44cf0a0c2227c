/* Reads Elias-Fano blocks. A search selects the target's bucket in `high` and decodes only the few
 * values from there on. A place's own[0] is the zeros passed, and own[1] the value last read. */
#include "codecs/elias_fano/elias_fano.h"

#include "codecs/codecs.h"
#include "codecs/kernels/packed.h"
#include "codecs/kernels/set_bits.h"

enum { STEP_BYTES = 4 };

/* Turns the places in `high` of `count` values from number `first` on into `base` + each value. */
INV_INLINE void join_lows(const uint8_t *data, unsigned width, uint32_t first, size_t count,
                          uint32_t base, uint32_t *out)
{
#if INV_LEVEL >= INV_LEVEL_AVX2
    if (INV_LIKELY(width <= INV_PACKED_VECTOR_WIDTH)) {
        inv_unpacker256 lows = inv_unpacker256_at(data, (uint64_t)first * width, width);
        __m256i numbers =
            _mm256_add_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), inv_splat256(first));
        for (size_t i = 0; i < count; i += 8) {
            __m256i highs = _mm256_sub_epi32(inv_load256(out + i), numbers);
            __m256i values = _mm256_add_epi32(inv_unpacker256_next(&lows), inv_splat256(base));
            inv_store256(out + i,
                         _mm256_add_epi32(values, _mm256_sllv_epi32(highs, inv_splat256(width))));
            numbers = _mm256_add_epi32(numbers, inv_splat256(8));
        }
        return;
    }
#endif
    for (size_t i = 0; i < count; i++) {
        uint64_t low = inv_get_bits(data, (first + i) * width, width);
        out[i] = base + (uint32_t)((out[i] - (first + i)) << width | low);
    }
}

/* Writes base + value, modulo 2^32, for the next `want` values or as many as are left. Returns
 * fewer only from damaged data. */
INV_INLINE uint32_t take(const inv_block *block, const inv_ef_layout *layout, inv_place *place,
                         uint32_t base, uint32_t *out, uint32_t want)
{
    uint32_t first = place->position;
    uint32_t count = (uint32_t)INV_MIN(want, layout->stored - first);
    if (count > 0) {
        uint64_t bit = layout->high + place->own[0] + first;
        if (inv_list_bits_from(block->data, bit, layout->samples, count, STEP_BYTES,
                               0 - (uint32_t)layout->high, out) < count)
            return 0;
        place->own[0] = out[count - 1] - (first + count - 1);
        join_lows(block->data, layout->low_width, first, count, base, out);
    }
    if (count < want)
        out[count++] = base + (uint32_t)inv_ef_last_value(block);
    place->position = first + count;
    return count;
}

INV_INLINE uint64_t sample_at(const inv_block *block, const inv_ef_layout *layout, uint64_t number,
                              bool strict)
{
    unsigned width = inv_ef_sample_width(layout, strict);
    return inv_get_bits(block->data, layout->samples + (number - 1) * width, width);
}

/* Moves to the first value that is at least `wanted`, and returns it. */
INV_INLINE uint64_t skip_to_value(const inv_block *block, const inv_ef_layout *layout,
                                  inv_place *place, uint64_t wanted)
{
    const uint8_t *data = block->data;
    unsigned width = layout->low_width;
    uint64_t bucket = INV_MIN(wanted >> width, layout->zeros);
    uint64_t zeros = place->own[0];
    uint64_t position = place->position;
    if (bucket / INV_EF_SAMPLING > zeros / INV_EF_SAMPLING) {
        position = sample_at(block, layout, bucket / INV_EF_SAMPLING, false);
        zeros = bucket - bucket % INV_EF_SAMPLING;
    }
    if (bucket > zeros) {
        uint64_t bit = inv_skip_bits(data, layout->high + zeros + position, bucket - zeros, false);
        position = bit - layout->high - bucket;
        zeros = bucket;
    }
    uint64_t value = block->universe - 1;
    for (; position < layout->stored; position++) {
        zeros = inv_next_bit(data, layout->high + zeros + position) - layout->high - position;
        uint64_t next = zeros << width | inv_get_bits(data, position * width, width);
        if (next >= wanted) {
            value = next;
            break;
        }
    }
    place->own[0] = zeros;
    place->position = (uint32_t)position;
    return value;
}

static uint32_t seek(const inv_block *block, inv_place *place, uint32_t target, uint32_t *docids,
                     uint32_t want)
{
    inv_ef_layout layout = inv_ef_layout_of(block);
    uint64_t value = skip_to_value(block, &layout, place, target - INV_MIN(target, block->base));
    if (want > 1)
        return take(block, &layout, place, block->base, docids, want);
    docids[0] = block->base + (uint32_t)value;
    place->position++;
    return 1;
}

/* Moves past value number `position` - 1, and notes it. */
INV_INLINE void skip_to_position(const inv_block *block, const inv_ef_layout *layout,
                                 inv_place *place, uint64_t position)
{
    uint64_t zeros = place->own[0];
    uint64_t passed = place->position;
    if (inv_ef_is_strict(block) && position / INV_EF_SAMPLING > passed / INV_EF_SAMPLING) {
        zeros = sample_at(block, layout, position / INV_EF_SAMPLING, true);
        passed = position - position % INV_EF_SAMPLING;
    }
    if (position > passed) {
        uint64_t bit = layout->high + zeros + passed;
        zeros = inv_skip_bits(block->data, bit, position - passed, true) - layout->high - position;
    }
    unsigned width = layout->low_width;
    uint64_t value = zeros << width | inv_get_bits(block->data, (position - 1) * width, width);
    *place = (inv_place){(uint32_t)position, {zeros, value}};
}

static uint32_t read_gaps(const inv_block *block, inv_place *place, uint32_t position,
                          uint32_t *gaps, uint32_t want)
{
    inv_ef_layout layout = inv_ef_layout_of(block);
    if (position > place->position)
        skip_to_position(block, &layout, place, position);
    uint32_t strict = inv_ef_is_strict(block);
    uint32_t before = position > 0 ? (uint32_t)place->own[1] : strict - 1;
    uint32_t count = take(block, &layout, place, 0, gaps, want);
    place->own[1] = count ? gaps[count - 1] : before;
    inv_take_differences(gaps, count, before, strict);
    return count;
}

INV_INLINE size_t decode_with(const inv_block *block, bool sum, uint32_t *out)
{
    inv_ef_layout layout = inv_ef_layout_of(block);
    size_t size = inv_ef_size(&layout, inv_ef_is_strict(block));
    if (size > block->size)
        return SIZE_MAX;
    inv_place place = {0};
    uint32_t count = sum ? take(block, &layout, &place, block->base, out, block->count)
                         : read_gaps(block, &place, 0, out, block->count);
    return count == block->count ? size : SIZE_MAX;
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return decode_with(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return decode_with(block, true, docids);
}

static size_t bound(const inv_block *block)
{
    inv_ef_layout layout = inv_ef_layout_of(block);
    return inv_ef_size(&layout, inv_ef_is_strict(block)) + 8;
}

const inv_codec INV_LEVELED(inv_codec_elias_fano) = {
    INV_CODEC("elias-fano", "Elias-Fano, searched by select"),
    .flags = INV_CODEC_UNIVERSE,
    .over_read = INV_PACKED_OVER_READ,
    .over_write = 8 * STEP_BYTES + 16,
    .max_block = 1 << 30, /* so that places in `high` fit 32 bits */
    .bound = bound,
    .encode = inv_ef_encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .range_cost = inv_ef_range_cost,
    .seek = seek,
    .read = read_gaps,
};
