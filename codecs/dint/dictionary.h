/* DINT's dictionary: the commonest **sequences** of 1, 2, 4, 8 or 16 values, each below 2^16. It is
 * stored as its entries in the order of their codes: for each, log2 of its length (a byte) and its
 * values (varints). */
#ifndef INV_CODECS_DINT_DICTIONARY_H
#define INV_CODECS_DINT_DICTIONARY_H

#include "base/bits.h"

#include <invbench/plugin.h>

enum {
    INV_DINT_SHORT_LITERAL = 0, /* a value follows in 16 bits */
    INV_DINT_LONG_LITERAL = 1,  /* in 32 */
    INV_DINT_FIRST_RUN = 2,     /* five codes for 256, 128, 64, 32 and 16 zeros */
    INV_DINT_FIRST_ENTRY = 7,
    INV_DINT_CODES = 1 << 16,
    INV_DINT_BLOCK = 256,
    INV_DINT_LEVELS = 5, /* a sequence of level n has 2^n values */
    INV_DINT_LONGEST = 16,
    INV_DINT_LENGTH_BITS = 9
};

typedef struct inv_dint_dictionary {
    /* By code: where its values start, above its length. The first values are zeros, for the runs
     * and for the codes that no entry has. */
    uint32_t entries[INV_DINT_CODES];
    uint16_t *slots; /* a hash table of the codes, for the encoder */
    size_t slot_mask;
    uint16_t values[];
} inv_dint_dictionary;

/* A sequence's hash follows from those of its halves. */
INV_INLINE uint64_t inv_dint_hash_value(uint32_t value)
{
    return (value + UINT64_C(1)) * UINT64_C(0x9E3779B97F4A7C15);
}

INV_INLINE uint64_t inv_dint_hash_halves(uint64_t first, uint64_t second)
{
    uint64_t mixed = (first ^ first >> 29) * UINT64_C(0xBF58476D1CE4E5B9) + second;
    return (mixed ^ mixed >> 32) * UINT64_C(0x94D049BB133111EB);
}

/* The code of these values, or 0. */
INV_INLINE unsigned inv_dint_find(const inv_dint_dictionary *dictionary, const uint16_t *values,
                                  size_t length, uint64_t hash)
{
    for (size_t slot = hash >> 40;; slot++) {
        unsigned code = dictionary->slots[slot & dictionary->slot_mask];
        uint32_t entry = dictionary->entries[code];
        if (code == 0 ||
            ((entry & inv_low_mask(INV_DINT_LENGTH_BITS)) == length &&
             memcmp(dictionary->values + (entry >> INV_DINT_LENGTH_BITS), values, 2 * length) == 0))
            return code;
    }
}

/* The codec's hooks. Its `close` is `free`. */
inv_status inv_dint_open(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                         void **state, inv_error *error);
inv_status inv_dint_train_begin(const inv_codec_setup *setup, void **trainer, inv_error *error);
void inv_dint_train_add(void *trainer, const inv_block *block, const uint32_t *gaps);
inv_status inv_dint_train_end(void *trainer, uint8_t **model, size_t *size, inv_error *error);

#endif
