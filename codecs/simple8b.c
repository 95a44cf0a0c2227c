/* Simple8b (Anh and Moffat, 2010) of gap - 1: 64-bit words, each with a selector in its top four
 * bits and, in the 60 below, as many values of one width as fit, lowest first. The first two
 * selectors stand for 240 and 120 zeros. Each word takes the first selector that fits. */
#include "codecs/codecs.h"
#include "codecs/kernels/packed.h"
#include "codecs/kernels/tables.h"

enum { SELECTORS = 16, PAYLOAD_BITS = 60 };

static const uint8_t widths[SELECTORS] = {0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 30, 60};
static const uint8_t counts[SELECTORS] = {240, 120, 60, 30, 20, 15, 12, 10, 8, 7, 6, 5, 4, 3, 2, 1};

/* By selector, what takes eight values from a word: the four bytes from each one's first, and its
 * place in them. */
typedef struct word_tables {
    uint32_t shuffles[SELECTORS][8], shifts[SELECTORS][8];
} word_tables;

static size_t bound(const inv_block *block)
{
    return 8 * (size_t)block->count;
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    uint8_t *at = out;
    for (size_t left = block->count; left > 0; at += 8) {
        uint64_t selector = 0;
        for (size_t i = 0; i < left && i < counts[selector]; i++)
            while (i < counts[selector] && (uint64_t)(gaps[i] - 1) >> widths[selector])
                selector++;
        size_t taken = INV_MIN(left, counts[selector]);
        uint64_t word = selector << PAYLOAD_BITS;
        for (size_t i = 0; i < taken; i++)
            word |= (uint64_t)(gaps[i] - 1) << i * widths[selector];
        inv_store64(at, word);
        gaps += taken;
        left -= taken;
    }
    return (size_t)(at - out);
}

/* Writes the first `count` values of a word, and touches up to 15 more. */
INV_INLINE void unpack_word(const word_tables *tables, const uint8_t *in, size_t count,
                            uint32_t *out)
{
    unsigned selector = in[7] >> 4;
    unsigned width = widths[selector];
#if INV_LEVEL >= INV_LEVEL_AVX2
    if (INV_LIKELY(width <= INV_PACKED_VECTOR_WIDTH)) {
        __m256i shuffle = inv_load256(tables->shuffles[selector]);
        __m256i shifts = inv_load256(tables->shifts[selector]);
        __m256i mask = inv_splat256((uint32_t)inv_low_mask(width));
        for (size_t i = 0; i < count; i += 16) {
            for (size_t half = 0; half < 2; half++, in += width) {
                __m256i lanes =
                    _mm256_shuffle_epi8(_mm256_set1_epi64x((long long)inv_load64(in)), shuffle);
                inv_store256(out + i + 8 * half,
                             _mm256_and_si256(_mm256_srlv_epi32(lanes, shifts), mask));
            }
        }
        return;
    }
#else
    (void)tables;
#endif
    uint64_t word = inv_load64(in);
    for (size_t i = 0; i < count; i += 4)
        for (size_t k = i; k < i + 4; k++, word >>= width)
            out[k] = (uint32_t)(word & inv_low_mask(width));
}

INV_INLINE size_t unpack(const inv_block *block, bool sum, uint32_t *out)
{
    const uint8_t *in = block->data;
    for (size_t done = 0, count = block->count; done < count; in += 8) {
        size_t held = counts[in[7] >> 4];
        unpack_word(block->setup->state, in, INV_MIN(held, count - done), out + done);
        done += held;
    }
    inv_finish(out, block->count, 1, block->base, sum);
    return (size_t)(in - block->data);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return unpack(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return unpack(block, true, docids);
}

static void fill_tables(void *state)
{
    word_tables *tables = state;
    for (size_t selector = 0; selector < SELECTORS; selector++) {
        for (unsigned lane = 0; lane < 8; lane++) {
            unsigned bit = lane * widths[selector] % 64;
            tables->shuffles[selector][lane] = 0x03020100 + bit / 8 * 0x01010101;
            tables->shifts[selector][lane] = bit % 8;
        }
    }
}

static inv_status open_tables(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                              void **state, inv_error *error)
{
    (void)setup, (void)model, (void)size;
    return inv_tables_open(sizeof(word_tables), fill_tables, state, error);
}

const inv_codec INV_LEVELED(inv_codec_simple8b) = {
    INV_CODEC("simple8b", "As many values of one width as fit each 64-bit word"),
    .over_read = 32,
    .over_write = 16,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .open = open_tables,
    .close = free,
};
