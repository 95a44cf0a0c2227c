/* QMX's decoders. Each type of unit has its own straight-line code, as in the original. */
#include "codecs/qmx/qmx.h"

#include "codecs/codecs.h"

static size_t bound(const inv_block *block)
{
    return 2 + 17 * (((size_t)block->count + INV_QMX_LANES - 1) / INV_QMX_LANES);
}

#if INV_LEVEL >= INV_LEVEL_AVX2
/* Two rows a step. A shift by 32 or more, a wrapped negative one too, gives zero. */
INV_INLINE void unpack_unit(const inv_qmx_unit *unit, const uint8_t *in, uint32_t *out)
{
    __m256i first = _mm256_broadcastsi128_si256(inv_load128(in));
    __m256i second = _mm256_broadcastsi128_si256(inv_load128(in + unit->bytes - 16));
    __m256i mask = inv_splat256((uint32_t)inv_low_mask(unit->width));
#pragma GCC unroll 16
    for (unsigned row = 0; row < unit->rows; row += 2) {
        int bit = (int)(row * unit->width);
        int next = bit + (int)unit->width;
        __m256i bits = _mm256_setr_epi32(bit, bit, bit, bit, next, next, next, next);
        __m256i lanes = _mm256_srlv_epi32(first, bits);
        if (unit->bytes > 16) {
            __m256i up = _mm256_sllv_epi32(second, _mm256_sub_epi32(inv_splat256(32), bits));
            __m256i down = _mm256_srlv_epi32(second, _mm256_sub_epi32(bits, inv_splat256(32)));
            lanes = _mm256_or_si256(lanes, _mm256_or_si256(up, down));
        }
        inv_store256(out + row * INV_QMX_LANES, _mm256_and_si256(lanes, mask));
    }
}
#elif INV_LEVEL >= INV_LEVEL_V128
INV_INLINE __m128i shift_count(unsigned bits)
{
    return _mm_cvtsi32_si128((int)bits);
}

/* A shift by 32 or more, a wrapped negative one too, gives zero: each term drops out by itself. */
INV_INLINE void unpack_unit(const inv_qmx_unit *unit, const uint8_t *in, uint32_t *out)
{
    __m128i first = inv_load128(in);
    __m128i second = inv_load128(in + unit->bytes - 16);
    __m128i mask = inv_splat128((uint32_t)inv_low_mask(unit->width));
#pragma GCC unroll 32
    for (unsigned row = 0; row < unit->rows; row++) {
        unsigned bit = row * unit->width;
        __m128i lanes = bit < 32 ? _mm_srl_epi32(first, shift_count(bit))
                                 : _mm_srl_epi32(second, shift_count(bit - 32));
        if (bit < 32 && bit + unit->width > 32)
            lanes = _mm_or_si128(lanes, _mm_sll_epi32(second, shift_count(32 - bit)));
        inv_store128(out + row * INV_QMX_LANES, _mm_and_si128(lanes, mask));
    }
}
#else
INV_INLINE void unpack_unit(const inv_qmx_unit *unit, const uint8_t *in, uint32_t *out)
{
    for (size_t lane = 0; lane < INV_QMX_LANES; lane++) {
        uint64_t bits = inv_load32(in + 4 * lane);
        if (unit->bytes > 16)
            bits |= (uint64_t)inv_load32(in + 16 + 4 * lane) << 32;
        for (size_t row = 0; row < unit->rows; row++, bits >>= unit->width)
            out[row * INV_QMX_LANES + lane] = (uint32_t)(bits & inv_low_mask(unit->width));
    }
}
#endif

INV_INLINE void unpack_type(unsigned type, const uint8_t *in, uint32_t *out, size_t left)
{
    switch (type) {
    case 1:
        unpack_unit(&inv_qmx_units[1], in, out);
        break;
    case 2:
        unpack_unit(&inv_qmx_units[2], in, out);
        break;
    case 3:
        unpack_unit(&inv_qmx_units[3], in, out);
        break;
    case 4:
        unpack_unit(&inv_qmx_units[4], in, out);
        break;
    case 5:
        unpack_unit(&inv_qmx_units[5], in, out);
        break;
    case 6:
        unpack_unit(&inv_qmx_units[6], in, out);
        break;
    case 7:
        unpack_unit(&inv_qmx_units[7], in, out);
        break;
    case 8:
        unpack_unit(&inv_qmx_units[8], in, out);
        break;
    case 9:
        unpack_unit(&inv_qmx_units[9], in, out);
        break;
    case 10:
        unpack_unit(&inv_qmx_units[10], in, out);
        break;
    case 11:
        unpack_unit(&inv_qmx_units[11], in, out);
        break;
    case 12:
        unpack_unit(&inv_qmx_units[12], in, out);
        break;
    case 13:
        unpack_unit(&inv_qmx_units[13], in, out);
        break;
    case 14:
        unpack_unit(&inv_qmx_units[14], in, out);
        break;
    default:
        memset(out, 0, INV_MIN(left, inv_qmx_units[0].rows * INV_QMX_LANES) * sizeof *out);
    }
}

INV_INLINE size_t unpack_block(const inv_block *block, bool sum, uint32_t *out)
{
    const uint8_t *selector = block->data;
    size_t selectors = inv_get_varint(&selector) % INV_MAX_BLOCK;
    const uint8_t *in = selector + selectors;
    for (size_t done = 0, count = block->count; done < count; selector++) {
        unsigned type = INV_MIN((unsigned)*selector >> 4, INV_QMX_TYPES - 1U);
        unsigned repeats = *selector % INV_QMX_REPEATS;
        do {
            unpack_type(type, in, out + done, count - done);
            in += inv_qmx_units[type].bytes;
            done += inv_qmx_units[type].rows * INV_QMX_LANES;
        } while (repeats-- > 0 && done < count);
    }
    inv_finish(out, block->count, 1, block->base, sum);
    return (size_t)(in - block->data);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return unpack_block(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return unpack_block(block, true, docids);
}

const inv_codec INV_LEVELED(inv_codec_qmx) = {
    INV_CODEC("qmx", "Quantities, multipliers and extractors: 128-bit units of one width"),
    .over_write = 128,
    .bound = bound,
    .encode = inv_qmx_encode,
    .decode = decode,
    .decode_docids = decode_docids,
};
