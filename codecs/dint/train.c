/* The first pass of DINT: counts the sequences that start at a multiple of their length, and keeps
 * the commonest, the longer first where counts tie. One that was seen once cannot pay for its
 * entry.
 *
 * The table of counts has a limit. When it is full the rarest sequences go, so memory does not grow
 * with the collection. */
#include "codecs/dint/dictionary.h"

#include "base/error.h"

#include <stdlib.h>

enum { FIRST_SLOTS = 1 << 8, MOST_SLOTS = 1 << 21 };

typedef struct sequence {
    uint64_t hash; /* sequences with one hash count as one */
    uint32_t count;
    uint32_t level;
    uint16_t values[INV_DINT_LONGEST];
} sequence;

typedef struct counts {
    sequence *slots;
    size_t size, used;
    bool failed;
} counts;

static sequence *slot_of(const counts *table, uint64_t hash)
{
    size_t slot = hash >> 32 & (table->size - 1);
    while (table->slots[slot].count && table->slots[slot].hash != hash)
        slot = (slot + 1) & (table->size - 1);
    return &table->slots[slot];
}

static void grow(counts *table)
{
    counts grown = {calloc(2 * table->size, sizeof(sequence)), 2 * table->size, table->used, false};
    table->failed = !grown.slots;
    if (table->failed)
        return;
    for (const sequence *at = table->slots; at < table->slots + table->size; at++)
        if (at->count)
            *slot_of(&grown, at->hash) = *at;
    free(table->slots);
    *table = grown;
}

/* Drops the sequences seen `rare` times or less. It starts at a free slot, so each that stays is
 * put back after all that it might have to pass. */
static void thin_out(counts *table, uint64_t rare)
{
    size_t first = 0;
    while (table->slots[first].count)
        first++;
    for (size_t i = 0; i < table->size; i++) {
        sequence *at = &table->slots[(first + i) & (table->size - 1)];
        sequence taken = *at;
        at->count = 0;
        if (taken.count > rare)
            *slot_of(table, taken.hash) = taken;
        else
            table->used -= taken.count > 0;
    }
}

static void count_sequence(counts *table, uint64_t hash, const uint32_t *gaps, uint32_t level)
{
    sequence *at = slot_of(table, hash);
    if (at->count > 0) {
        at->count += at->count < UINT32_MAX;
        return;
    }
    *at = (sequence){hash, 1, .level = level};
    for (size_t i = 0; i < (size_t)1 << level; i++)
        at->values[i] = (uint16_t)(gaps[i] - 1);
    if (++table->used < table->size / 4 * 3)
        return;
    if (table->size < MOST_SLOTS)
        grow(table);
    for (uint64_t rare = 1; !table->failed && table->used > table->size / 2; rare *= 2)
        thin_out(table, rare);
}

inv_status inv_dint_train_begin(const inv_codec_setup *setup, void **trainer, inv_error *error)
{
    (void)setup;
    counts *table = *trainer = malloc(sizeof *table);
    if (table)
        *table = (counts){calloc(FIRST_SLOTS, sizeof(sequence)), FIRST_SLOTS, 0, false};
    if (table && table->slots)
        return INV_OK;
    free(table);
    return INV_FAIL_MEMORY(error);
}

void inv_dint_train_add(void *trainer, const inv_block *block, const uint32_t *gaps)
{
    counts *table = trainer;
    uint64_t hashes[INV_DINT_BLOCK]; /* 0 for a sequence with too large a value */
    size_t count = block->count;
    for (size_t i = 0; i < count; i++)
        hashes[i] = gaps[i] - 1 <= UINT16_MAX ? inv_dint_hash_value(gaps[i] - 1) : 0;
    for (uint32_t level = 0; level < INV_DINT_LEVELS; level++, count /= 2) {
        for (size_t i = 0; i < count; i++)
            __builtin_prefetch(&table->slots[hashes[i] >> 32 & (table->size - 1)]);
        for (size_t i = 0; i < count && !table->failed; i++)
            if (hashes[i])
                count_sequence(table, hashes[i], gaps + (i << level), level);
        for (size_t i = 0; i < count / 2; i++)
            hashes[i] = hashes[2 * i] && hashes[2 * i + 1]
                            ? inv_dint_hash_halves(hashes[2 * i], hashes[2 * i + 1])
                            : 0;
    }
}

static int commonest_first(const void *left, const void *right)
{
    const sequence *a = left;
    const sequence *b = right;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return a->level != b->level ? (int)b->level - (int)a->level
                                : (a->hash > b->hash) - (a->hash < b->hash);
}

static uint8_t *write_model(counts *table, size_t *size)
{
    size_t count = 0;
    for (size_t i = 0; i < table->size; i++)
        if (table->slots[i].count > 1)
            table->slots[count++] = table->slots[i];
    qsort(table->slots, count, sizeof(sequence), commonest_first);
    count = INV_MIN(count, INV_DINT_CODES - INV_DINT_FIRST_ENTRY);
    uint8_t *model = malloc(count * (1 + 3 * INV_DINT_LONGEST) + 1);
    uint8_t *at = model;
    for (const sequence *entry = table->slots; model && entry < table->slots + count; entry++) {
        *at++ = (uint8_t)entry->level;
        for (size_t i = 0; i < (size_t)1 << entry->level; i++)
            at = inv_put_varint(at, entry->values[i]);
    }
    *size = (size_t)(at - model);
    return model;
}

inv_status inv_dint_train_end(void *trainer, uint8_t **model, size_t *size, inv_error *error)
{
    counts *table = trainer;
    if (model)
        *model = table->failed ? NULL : write_model(table, size);
    free(table->slots);
    free(table);
    return !model || *model ? INV_OK : INV_FAIL_MEMORY(error);
}
