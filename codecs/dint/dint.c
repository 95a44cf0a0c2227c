/* DINT (Pibiri, Petri and Moffat, 2019): gap - 1 as 16-bit codes, most of which name a sequence in
 * a dictionary of the whole stream; see dictionary.h. A block is parsed into the fewest codes.
 * Decoding copies sixteen values for every code, and moves on by the true length. */
#include "codecs/codecs.h"
#include "codecs/dint/dictionary.h"
#include "codecs/kernels/narrow.h"

#include <stdlib.h>

/* The best parse from a place to the block's end. */
typedef struct parse {
    uint16_t words, code, length;
} parse;

static size_t bound(const inv_block *block)
{
    return 6 * (size_t)block->count + 2;
}

INV_INLINE void offer(parse *at, unsigned code, size_t length, unsigned words)
{
    if (at[length].words + words < at->words)
        *at = (parse){(uint16_t)(at[length].words + words), (uint16_t)code, (uint16_t)length};
}

static void find_parses(const inv_dint_dictionary *dictionary, const uint32_t *gaps, size_t count,
                        parse *parses)
{
    uint16_t values[INV_DINT_BLOCK];
    uint64_t hashes[INV_DINT_LEVELS][INV_DINT_BLOCK];
    size_t zeros = 0;
    size_t small = 0; /* the values from here on that an entry can hold */
    parses[count].words = 0;
    for (size_t i = count; i-- > 0;) {
        uint32_t value = gaps[i] - 1;
        values[i] = (uint16_t)value;
        zeros = value == 0 ? zeros + 1 : 0;
        small = value <= UINT16_MAX ? small + 1 : 0;
        parses[i].words = UINT16_MAX;
        offer(&parses[i], small ? INV_DINT_SHORT_LITERAL : INV_DINT_LONG_LITERAL, 1, small ? 2 : 3);
        for (size_t level = 0, length = 1; level < INV_DINT_LEVELS && length <= small;
             level++, length *= 2) {
            hashes[level][i] = level ? inv_dint_hash_halves(hashes[level - 1][i],
                                                            hashes[level - 1][i + length / 2])
                                     : inv_dint_hash_value(value);
            /* Only a sequence that would shorten the parse is looked for. */
            unsigned code = parses[i + length].words + 1 < parses[i].words
                                ? inv_dint_find(dictionary, values + i, length, hashes[level][i])
                                : 0;
            if (code)
                offer(&parses[i], code, length, 1);
        }
        for (unsigned code = INV_DINT_FIRST_ENTRY - 1, length = INV_DINT_LONGEST; length <= zeros;
             code--, length *= 2)
            offer(&parses[i], code, length, 1);
    }
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    parse parses[INV_DINT_BLOCK + 1];
    find_parses(block->setup->state, gaps, block->count, parses);
    uint8_t *at = out;
    for (size_t i = 0; i < block->count; i += parses[i].length) {
        memcpy(at, &parses[i].code, 2);
        inv_store32(at + 2, gaps[i] - 1);
        at += 2 * (parses[i].words - parses[i + parses[i].length].words);
    }
    return (size_t)(at - out);
}

/* Writes the values' low halves, and the high halves of long literals. Returns the end of the
 * codes. */
INV_INLINE const uint8_t *expand(const inv_block *block, uint16_t *lows, uint16_t *highs,
                                 bool *has_highs)
{
    const inv_dint_dictionary *dictionary = block->setup->state;
    const uint8_t *in = block->data;
    for (size_t done = 0, count = block->count; done < count; in += 2) {
        unsigned code = inv_load16(in);
        uint32_t entry = dictionary->entries[code];
        size_t length = entry & inv_low_mask(INV_DINT_LENGTH_BITS);
        memcpy(lows + done, dictionary->values + (entry >> INV_DINT_LENGTH_BITS),
               2 * INV_DINT_LONGEST);
        if (INV_UNLIKELY(code < INV_DINT_FIRST_ENTRY - 1)) {
            if (code >= INV_DINT_FIRST_RUN)
                memset(lows + done, 0, 2 * length);
            else
                lows[done] = inv_load16(in += 2);
            if (code == INV_DINT_LONG_LITERAL) {
                if (!*has_highs)
                    memset(highs, 0, 2 * count);
                *has_highs = true;
                highs[done] = inv_load16(in += 2);
            }
        }
        done += length;
    }
    return in;
}

INV_INLINE size_t unpack(const inv_block *block, bool sum, uint32_t *out)
{
    _Alignas(64) uint16_t lows[2 * INV_DINT_BLOCK];
    uint16_t highs[INV_DINT_BLOCK];
    bool has_highs = false;
    size_t count = block->count;
    size_t size = (size_t)(expand(block, lows, highs, &has_highs) - block->data);
#if INV_LEVEL >= INV_LEVEL_V128
    if (inv_is_narrow(block)) {
        inv_sums last = inv_sums_from(block->base);
        for (size_t i = 0; i < count; i += INV_NARROW_LANES)
            inv_output_narrow(out + i, inv_load_narrow(lows + i), &last, sum);
        return size;
    }
#endif
    // NOLINTBEGIN(clang-analyzer-core.*): expand has set them
    for (size_t i = 0; i < count; i++)
        out[i] = lows[i];
    for (size_t i = 0; has_highs && i < count; i++)
        out[i] |= (uint32_t)highs[i] << 16;
    // NOLINTEND(clang-analyzer-core.*)
    inv_finish(out, count, 1, block->base, sum);
    return size;
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return unpack(block, false, gaps);
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    return unpack(block, true, docids);
}

const inv_codec INV_LEVELED(inv_codec_dint) = {
    INV_CODEC("dint", "Codes of 16 bits for the sequences in a trained dictionary"),
    .over_write = 32,
    .max_block = INV_DINT_BLOCK,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .train_begin = inv_dint_train_begin,
    .train_add = inv_dint_train_add,
    .train_end = inv_dint_train_end,
    .open = inv_dint_open,
    .close = free,
};
