/* A hash table with linear probing, at most half full. */
#include "harness/text/word_table.h"

#include "base/error.h"
#include "base/hash.h"

#include <stdlib.h>

typedef struct word_slot {
    uint32_t hash;
    uint32_t successor; /* the word's number plus one; 0 in a free slot */
} word_slot;

static uint32_t hash_of(span word)
{
    return (uint32_t)XXH3_64bits(word.at, word.size);
}

/* The word's slot, or the free one where it belongs. */
static word_slot *probe(const word_table *table, span word, uint32_t hash)
{
    for (size_t at = hash;; at++) {
        word_slot *slot = &table->slots[at & (table->slot_count - 1)];
        if (!slot->successor ||
            (slot->hash == hash && !span_compare(word_table_at(table, slot->successor - 1), word)))
            return slot;
    }
}

static inv_status grow(word_table *table, inv_error *error)
{
    size_t count = table->slot_count ? 2 * table->slot_count : 256;
    word_slot *slots = count <= UINT32_MAX ? calloc(count, sizeof *slots) : NULL;
    if (!slots)
        return INV_FAIL_MEMORY(error);
    for (size_t i = 0; i < table->slot_count; i++) {
        if (!table->slots[i].successor)
            continue;
        size_t at = table->slots[i].hash;
        while (slots[at & (count - 1)].successor)
            at++;
        slots[at & (count - 1)] = table->slots[i];
    }
    free(table->slots);
    table->slots = slots;
    table->slot_count = count;
    return INV_OK;
}

inv_status word_table_add(word_table *table, span word, uint32_t *number, inv_error *error)
{
    if (table->count >= table->slot_count / 2)
        INV_TRY(grow(table, error));
    uint32_t hash = hash_of(word);
    word_slot *slot = probe(table, word, hash);
    if (!slot->successor) {
        INV_TRY(inv_buffer_append(&table->text, word.at, word.size, error));
        INV_TRY(inv_buffer_append(&table->ends, &table->text.size, sizeof(size_t), error));
        *slot = (word_slot){hash, ++table->count};
    }
    *number = slot->successor - 1;
    return INV_OK;
}

uint32_t word_table_find(const word_table *table, span word)
{
    return table->slots ? probe(table, word, hash_of(word))->successor - 1 : WORD_ABSENT;
}

size_t word_table_bytes(const word_table *table)
{
    return table->text.size + table->ends.size + 3 * table->slot_count * sizeof(word_slot);
}

void word_table_free(word_table *table)
{
    inv_buffer_free(&table->text);
    inv_buffer_free(&table->ends);
    free(table->slots);
    *table = (word_table){0};
}
