/* Each block chooses four widths, and each value (gap - 1) takes the first of them that holds it.
 * So a block of clustered docIDs comes close to the size of the bit-aligned codes. But its
 * selectors stand apart from its values, and vectors decode it about as fast as VByte.
 *
 *   16 bits    the widest width in 6 bits, then how much narrower each other is, in 4, 3 and 3
 *   selectors  two bits a value, padded to a byte
 *   values     each less the first value of its width, one after another
 *
 * The first value of a width is the one after the last of the width before. For example, with the
 * widths 0, 1, 4 and 9, the selectors stand for 0, 1 to 2, 3 to 18 and 19 to 530. */
#include "codecs/codecs.h"
#include "codecs/kernels/packed.h"

enum { BLOCK = 512, HEADER = 2, TOP_STEP = 15, STEP = 7 };

typedef struct tiers {
    uint32_t widths[4];
} tiers;

/* Whatever the header holds, no width is above 32. */
INV_INLINE tiers tiers_of(uint32_t header)
{
    tiers made;
    made.widths[3] = INV_MIN(header & 63, 32U);
    made.widths[2] = made.widths[3] - INV_MIN(header >> 6 & TOP_STEP, made.widths[3]);
    made.widths[1] = made.widths[2] - INV_MIN(header >> 10 & STEP, made.widths[2]);
    made.widths[0] = made.widths[1] - INV_MIN(header >> 13 & STEP, made.widths[1]);
    return made;
}

/* The first gap of each width. Past 2^32 a width goes unused. */
INV_INLINE void find_firsts(const tiers *chosen, uint64_t firsts[4])
{
    firsts[0] = 1;
    for (size_t i = 1; i < 4; i++)
        firsts[i] = firsts[i - 1] + (UINT64_C(1) << chosen->widths[i - 1]);
}

static size_t bound(const inv_block *block)
{
    return HEADER + (block->count + 3) / 4 + 4 * (size_t)block->count + 8;
}

/* The header of the widths that save the most bits. It counts only on what a width holds whatever
 * the others are: 2^w gaps for the narrowest, and 2^w + 1 for the rest. */
static uint32_t choose_widths(const uint32_t *gaps, size_t count)
{
    uint32_t first_holds[34] = {0};
    uint32_t other_holds[34] = {0};
    for (size_t i = 0; i < count; i++) {
        first_holds[inv_bit_length(gaps[i] - 1)]++;
        other_holds[inv_bit_length(gaps[i] - 1 - (gaps[i] > 1))]++;
    }
    uint32_t top = 0;
    uint32_t lowest = 0; /* a narrower width holds nothing */
    for (; other_holds[top] < count; top++) {
        lowest += other_holds[top] == 0;
        first_holds[top + 1] += first_holds[top];
        other_holds[top + 1] += other_holds[top];
    }
    /* For each width, the bits that the best narrower ones save, above the steps down to them. */
    uint32_t second[33] = {0};
    uint32_t best = 0;
    for (uint32_t width = top - INV_MIN(top - lowest, (uint32_t)TOP_STEP + STEP); width < top;
         width++) {
        for (uint32_t step = 0; step <= INV_MIN(width - lowest, (uint32_t)STEP); step++)
            second[width] =
                INV_MAX(second[width], step * first_holds[width - step] << 16 | step << 13);
        if (top - width > TOP_STEP)
            continue;
        uint32_t own = (top - width) * other_holds[width] << 16 | (top - width) << 6;
        for (uint32_t step = 0; step <= INV_MIN(width - lowest, (uint32_t)STEP); step++)
            best = INV_MAX(best, own + second[width - step] +
                                     (step * other_holds[width - step] << 16 | step << 10));
    }
    return (best & 0xFFFF) | top;
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    uint32_t header = choose_widths(gaps, block->count);
    tiers chosen = tiers_of(header);
    uint64_t firsts[4];
    find_firsts(&chosen, firsts);
    inv_store32(out, header);
    uint8_t *selectors = out + HEADER;
    inv_bit_writer values = {.at = selectors + (block->count + 3) / 4};
    for (size_t i = 0, count = block->count; i < count;) {
        unsigned four = 0;
        for (unsigned shift = 0; shift < 8 && i < count; shift += 2, i++) {
            unsigned tier =
                (unsigned)(gaps[i] >= firsts[1]) + (gaps[i] >= firsts[2]) + (gaps[i] >= firsts[3]);
            four |= tier << shift;
            inv_put_bits(&values, gaps[i] - firsts[tier], chosen.widths[tier]);
        }
        *selectors++ = (uint8_t)four;
    }
    return (size_t)(inv_bit_writer_end(&values) - out);
}

/* Both readers return the bits of the values. */
INV_INLINE uint64_t read_singly(const inv_block *block, const tiers *chosen, const uint8_t *values,
                                bool sum, uint32_t *out)
{
    const uint8_t *selectors = block->data + HEADER;
    uint32_t last = block->base - 1;
    uint64_t bit = 0;
    uint64_t firsts[4];
    find_firsts(chosen, firsts);
    for (size_t i = 0, count = block->count; i < count; i++) {
        size_t tier = selectors[i / 4] >> i % 4 * 2 & 3;
        uint32_t value = (uint32_t)inv_get_bits(values, bit, chosen->widths[tier]);
        out[i] = inv_output_one(value + (uint32_t)firsts[tier], &last, sum);
        bit += chosen->widths[tier];
    }
    return bit;
}

#if INV_LEVEL >= INV_LEVEL_AVX2

/* For each lane, the one of four entries that its low two bits name. */
INV_INLINE __m256i look_up(__m256i entries, __m256i lanes)
{
    return _mm256_castps_si256(_mm256_permutevar_ps(_mm256_castsi256_ps(entries), lanes));
}

/* The selectors of 32 values, a byte each. */
INV_INLINE __m256i spread_selectors(uint64_t selectors)
{
    __m256i lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)selectors));
    lanes = _mm256_or_si256(lanes, _mm256_slli_epi32(lanes, 12));
    lanes = _mm256_and_si256(lanes, inv_splat256(0x000F000F));
    lanes = _mm256_or_si256(lanes, _mm256_slli_epi32(lanes, 6));
    return _mm256_and_si256(lanes, inv_splat256(0x03030303));
}

/* Four values are a group, and lie within 16 bytes. */
typedef struct groups {
    uint32_t offsets[BLOCK / 4]; /* of each group's first byte */
    uint8_t bytes[BLOCK];        /* where each value starts in its group */
    uint8_t shifts[BLOCK];
} groups;

INV_INLINE __m256i first_bytes_fourfold(__m256i lanes)
{
    return _mm256_shuffle_epi8(lanes, _mm256_setr_epi32(0, 0x04040404, 0x08080808, 0x0C0C0C0C, 0,
                                                        0x04040404, 0x08080808, 0x0C0C0C0C));
}

/* Returns the bits of the values and, at the narrowest width, of more up to a multiple of 32. */
INV_INLINE uint32_t find_groups(const uint8_t *selectors, size_t count, __m256i widths,
                                groups *found)
{
    __m256i bits = _mm256_setzero_si256();
    for (size_t i = 0; i < count; i += 32) {
        uint64_t some =
            _bzhi_u64(inv_load64(selectors + i / 4), 2 * (unsigned)INV_MIN(count - i, 32));
        __m256i ends = _mm256_shuffle_epi8(widths, spread_selectors(some));
        ends = _mm256_mullo_epi32(ends, inv_splat256(0x01010101));
        __m256i totals = _mm256_srli_epi32(ends, 24);
        __m256i starts = _mm256_sub_epi32(inv_prefix_sum256(totals, &bits), totals);
        inv_store256(found->offsets + i / 4, _mm256_srli_epi32(starts, 3));
        __m256i low_three = inv_splat256(0x07070707);
        __m256i places = _mm256_add_epi32(
            _mm256_slli_epi32(ends, 8), _mm256_and_si256(first_bytes_fourfold(starts), low_three));
        inv_store256(found->bytes + i,
                     _mm256_srli_epi32(_mm256_andnot_si256(low_three, places), 3));
        inv_store256(found->shifts + i, _mm256_and_si256(places, low_three));
    }
    return (uint32_t)_mm_cvtsi128_si32(_mm256_castsi256_si128(bits));
}

/* In two passes, since one would be a chain of steps too long for the CPU to overlap. */
INV_INLINE uint64_t read_groups(const inv_block *block, const tiers *chosen, const uint8_t *values,
                                bool sum, uint32_t *out)
{
    const uint8_t *selectors = block->data + HEADER;
    size_t count = block->count;
    const uint32_t *each = chosen->widths;
    __m256i widths = inv_splat256(each[0] | each[1] << 8 | each[2] << 16 | each[3] << 24);
    groups found;
    uint32_t bits = find_groups(selectors, count, widths, &found);

    __m256i powers = _mm256_sllv_epi32(
        inv_splat256(1), _mm256_shuffle_epi8(widths, _mm256_setr_epi32(-256, -255, -254, -253, -256,
                                                                       -255, -254, -253)));
    __m256i masks = _mm256_sub_epi32(powers, inv_splat256(1));
    __m256i firsts = _mm256_add_epi32(powers, _mm256_slli_si256(powers, 4));
    firsts = _mm256_sub_epi32(_mm256_add_epi32(firsts, _mm256_slli_si256(firsts, 8)), masks);
    __m256i last = inv_splat256(block->base - 1);
    for (size_t i = 0; i < count; i += 8) {
        __m256i shuffle =
            _mm256_shuffle_epi8(_mm256_set1_epi64x((long long)inv_load64(found.bytes + i)),
                                _mm256_setr_epi32(0, 0x01010101, 0x02020202, 0x03030303, 0x04040404,
                                                  0x05050505, 0x06060606, 0x07070707));
        __m256i lanes =
            inv_load_halves(values + found.offsets[i / 4], values + found.offsets[i / 4 + 1]);
        lanes = _mm256_shuffle_epi8(lanes, _mm256_add_epi32(shuffle, inv_splat256(0x03020100)));
        lanes = _mm256_srlv_epi32(
            lanes, _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)(found.shifts + i))));
        __m256i tier = _mm256_srlv_epi32(inv_splat256(inv_load32(selectors + i / 4)),
                                         _mm256_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14));
        lanes =
            _mm256_add_epi32(_mm256_and_si256(lanes, look_up(masks, tier)), look_up(firsts, tier));
        inv_output256(out + i, lanes, &last, sum);
    }
    return bits - (0 - count) % 32 * each[0];
}

#endif

INV_INLINE size_t unpack(const inv_block *block, bool sum, uint32_t *out)
{
    tiers chosen = tiers_of(inv_load16(block->data));
    size_t before = HEADER + (block->count + 3) / 4;
#if INV_LEVEL >= INV_LEVEL_AVX2
    if (INV_LIKELY(chosen.widths[3] <= INV_PACKED_VECTOR_WIDTH))
        return before + inv_bytes_for(read_groups(block, &chosen, block->data + before, sum, out));
#endif
    return before + inv_bytes_for(read_singly(block, &chosen, block->data + before, sum, out));
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return unpack(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return unpack(block, true, docids);
}

const inv_codec INV_LEVELED(inv_codec_four_widths) = {
    INV_CODEC("four-widths", "Each value in one of four widths that its block chooses"),
    .over_read = 128,
    .over_write = 8,
    .max_block = BLOCK,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
};
