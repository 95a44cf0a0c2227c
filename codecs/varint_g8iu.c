/* Varint-G8IU (Stepanov, Gangolli, Rose, Ernst and Oberoi, 2011): groups of a descriptor and eight
 * data bytes, which hold as many whole little-endian values (gap - 1) as fit. Bit i of the
 * descriptor is clear where byte i ends a value. Unused bytes are zero, with their bits set.
 *
 * Pibiri and Venturini report the format as patented; -DINVBENCH_G8IU=OFF leaves it out. */
#include "codecs/codecs.h"
#include "codecs/kernels/narrow.h"
#include "codecs/kernels/tables.h"

enum { GROUP_BYTES = 9 };

typedef struct g8iu_tables {
    uint8_t shuffles[256][32];
    uint8_t narrow[256][16]; /* the same for 16-bit lanes */
    uint16_t ones[256][8];   /* 1 in each lane that has a value */
} g8iu_tables;

static size_t bound(const inv_block *block)
{
    return GROUP_BYTES * (((size_t)block->count + 1) / 2);
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    uint8_t *group = out;
    for (size_t i = 0, count = block->count; i < count; group += GROUP_BYTES) {
        uint64_t data = 0;
        unsigned ends = 0;
        for (unsigned used = 0; i < count; i++) {
            unsigned bytes = inv_floor_log2((gaps[i] - 1) | 1) / 8 + 1;
            if (used + bytes > 8)
                break;
            data |= (uint64_t)(gaps[i] - 1) << 8 * used;
            used += bytes;
            ends |= 1U << (used - 1);
        }
        group[0] = (uint8_t)~ends;
        inv_store64(group + 1, data);
    }
    return (size_t)(group - out);
}

/* The descriptor's clear bits. One with none is damaged, and must still make progress. */
INV_INLINE unsigned ends_of(const uint8_t *group)
{
    return 255U - INV_MIN(*group, 254U);
}

#if INV_LEVEL >= INV_LEVEL_AVX2
INV_INLINE size_t g8iu(const inv_block *block, bool sum, uint32_t *out)
{
    const g8iu_tables *tables = block->setup->state;
    const uint8_t *group = block->data;
    __m256i last = inv_splat256(block->base - 1);
    const uint32_t *end = out + block->count;
    for (bool narrow = inv_is_narrow(block); narrow && out + 8 < end; group += 2 * GROUP_BYTES) {
        const uint8_t *second = group + GROUP_BYTES;
        __m256i lanes =
            _mm256_shuffle_epi8(inv_load_halves(group + 1, second + 1),
                                inv_load_halves(tables->narrow[*group], tables->narrow[*second]));
        lanes =
            _mm256_add_epi16(lanes, inv_load_halves(tables->ones[*group], tables->ones[*second]));
        uint32_t *middle = out + inv_popcount(ends_of(group));
        uint32_t *next = middle + inv_popcount(ends_of(second));
        inv_output_halves256(out, middle, lanes, &last, sum);
        out = next;
    }
    for (; out < end; group += GROUP_BYTES) {
        __m256i data = _mm256_set1_epi64x((long long)inv_load64(group + 1));
        __m256i shuffle = inv_load256(tables->shuffles[*group]);
        __m256i ones = _mm256_andnot_si256(_mm256_srli_epi32(shuffle, 7), inv_splat256(1));
        size_t count = inv_popcount(ends_of(group));
        inv_output256(out, _mm256_add_epi32(_mm256_shuffle_epi8(data, shuffle), ones), &last, sum);
        out += count;
    }
    return (size_t)(group - block->data);
}
#elif INV_LEVEL >= INV_LEVEL_V128
/* A lane that holds a value has a shuffle index in its lowest byte; it alone gets the + 1. */
INV_INLINE size_t g8iu(const inv_block *block, bool sum, uint32_t *out)
{
    const g8iu_tables *tables = block->setup->state;
    const uint8_t *group = block->data;
    __m128i last = inv_splat128(block->base - 1);
    for (const uint32_t *end = out + block->count; out < end; group += GROUP_BYTES) {
        __m128i data = _mm_loadl_epi64((const __m128i *)(group + 1));
        for (size_t half = 0; half < 2; half++) {
            __m128i shuffle = inv_load128(tables->shuffles[*group] + 16 * half);
            __m128i ones = _mm_andnot_si128(_mm_srli_epi32(shuffle, 7), inv_splat128(1));
            inv_output128(out + 4 * half, _mm_add_epi32(_mm_shuffle_epi8(data, shuffle), ones),
                          &last, sum);
        }
        out += inv_popcount(ends_of(group));
    }
    return (size_t)(group - block->data);
}
#else
INV_INLINE size_t g8iu(const inv_block *block, bool sum, uint32_t *out)
{
    const uint8_t *group = block->data;
    uint32_t last = block->base - 1;
    for (const uint32_t *end = out + block->count; out < end; group += GROUP_BYTES) {
        uint64_t data = inv_load64(group + 1);
        unsigned start = 0;
        for (unsigned ends = ends_of(group); ends; ends &= ends - 1) {
            unsigned stop = 8 * inv_lowest_bit(ends) + 8;
            uint64_t value = data << (64 - stop) >> (64 - stop + start);
            *out++ = inv_output_one((uint32_t)value + 1, &last, sum);
            start = stop;
        }
    }
    return (size_t)(group - block->data);
}
#endif

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return g8iu(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return g8iu(block, true, docids);
}

static void fill_tables(void *state)
{
    g8iu_tables *tables = state;
    memset(tables, INV_SHUFFLE_ZERO, sizeof *tables);
    for (unsigned descriptor = 0; descriptor < 256; descriptor++) {
        uint8_t *lane = tables->shuffles[descriptor];
        unsigned start = 0;
        for (unsigned ends = 255 - descriptor; ends; ends &= ends - 1, lane += 4) {
            unsigned stop = inv_lowest_bit(ends) + 1;
            for (unsigned byte = 0; byte < 4 && start + byte < stop; byte++)
                lane[byte] = (uint8_t)(start + byte);
            start = stop;
        }
        for (size_t i = 0; i < 8; i++) {
            memcpy(tables->narrow[descriptor] + 2 * i, tables->shuffles[descriptor] + 4 * i, 2);
            tables->ones[descriptor][i] = i < inv_popcount(255 - descriptor);
        }
    }
}

static inv_status open_tables(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                              void **state, inv_error *error)
{
    (void)setup, (void)model, (void)size;
    return inv_tables_open(sizeof(g8iu_tables), fill_tables, state, error);
}

const inv_codec INV_LEVELED(inv_codec_varint_g8iu) = {
    INV_CODEC("varint-g8iu", "Groups of eight data bytes with a unary descriptor"),
    .over_read = 8,
    .over_write = 16,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .open = open_tables,
    .close = free,
};
