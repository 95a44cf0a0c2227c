/* Numbers distinct words from 0, in the order of their first appearance. */
#ifndef HARNESS_TEXT_WORD_TABLE_H
#define HARNESS_TEXT_WORD_TABLE_H

#include "base/buffer.h"
#include "harness/support/input/span.h"

#define WORD_ABSENT UINT32_MAX

/* All zero is an empty table. */
typedef struct word_table {
    inv_buffer text; /* the words, one after another */
    inv_buffer ends; /* size_t: where each ends in `text` */
    struct word_slot *slots;
    size_t slot_count;
    uint32_t count;
} word_table;

/* Gives the word's number, which is the former `count` if the word is new. */
inv_status word_table_add(word_table *table, span word, uint32_t *number, inv_error *error);
/* The word's number, or WORD_ABSENT. */
uint32_t word_table_find(const word_table *table, span word);
/* The memory that the table takes, or will take while it next grows. */
size_t word_table_bytes(const word_table *table);
/* Leaves the table empty. */
void word_table_free(word_table *table);

static inline span word_table_at(const word_table *table, uint32_t number)
{
    const size_t *ends = table->ends.data;
    size_t start = number ? ends[number - 1] : 0;
    return (span){(const char *)table->text.data + start, ends[number] - start};
}

#endif
