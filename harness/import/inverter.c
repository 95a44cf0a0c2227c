/* Postings are kept in the order of the documents, and put in the order of the terms by a counting
 * sort when they are spilled. */
#include "harness/import/inverter.h"

#include "base/error.h"

#include <stdlib.h>

typedef struct entry {
    uint32_t word, freq;
} entry;

/* With what the spill needs: a second copy of each posting, and two arrays to sort the words. */
enum { BYTES_PER_ENTRY = sizeof(entry) + sizeof(posting), BYTES_PER_WORD = 3 * sizeof(uint32_t) };

inv_status inverter_open(inverter *self, const char *path, size_t budget, inv_error *error)
{
    *self = (inverter){.budget = budget};
    return runs_open(&self->runs, path, error);
}

static void forget_run(inverter *self)
{
    word_table_free(&self->words);
    inv_buffer_free(&self->entries);
    inv_buffer_free(&self->last_entries);
    inv_buffer_free(&self->document_ends);
    self->document_start = 0;
}

void inverter_close(inverter *self)
{
    forget_run(self);
    runs_close(&self->runs);
}

inv_status inverter_add(inverter *self, span term, uint32_t freq, inv_error *error)
{
    uint32_t word;
    INV_TRY(word_table_add(&self->words, term, &word, error));
    if (word == self->last_entries.size / sizeof word)
        INV_TRY(inv_buffer_append(&self->last_entries, &(uint32_t){0}, sizeof word, error));
    uint32_t *last = (uint32_t *)self->last_entries.data + word;
    if (*last > self->document_start) {
        uint32_t *sum = &((entry *)self->entries.data)[*last - 1].freq;
        return __builtin_add_overflow(*sum, freq, sum)
                   ? INV_FAIL(error, "the frequency of \"%.*s\" passes 2^32", SPAN_SHOWN(term))
                   : INV_OK;
    }
    INV_TRY(inv_buffer_reserve(&self->entries, sizeof(entry), error));
    *(entry *)inv_buffer_end(&self->entries) = (entry){word, freq};
    self->entries.size += sizeof(entry);
    *last = (uint32_t)(self->entries.size / sizeof(entry));
    return INV_OK;
}

inv_status inverter_end_document(inverter *self, inv_error *error)
{
    if (self->documents == UINT32_MAX)
        return INV_FAIL(error, "there are 2^32 documents or more");
    self->documents++;
    size_t entries = self->entries.size / sizeof(entry);
    self->document_start = (uint32_t)entries;
    INV_TRY(
        inv_buffer_append(&self->document_ends, &self->document_start, sizeof(uint32_t), error));
    size_t bytes = word_table_bytes(&self->words) + (size_t)self->words.count * BYTES_PER_WORD +
                   entries * BYTES_PER_ENTRY + self->document_ends.size;
    return bytes > self->budget || entries > INT32_MAX ? inverter_spill(self, error) : INV_OK;
}

/* Leaves in `ends` where each word's postings end. */
static void group_by_word(const inverter *self, uint32_t *ends, posting *postings)
{
    const entry *entries = self->entries.data;
    memset(ends, 0, self->words.count * sizeof *ends);
    for (size_t i = 0; i < self->document_start; i++)
        ends[entries[i].word]++;
    for (uint32_t word = 0, start = 0; word < self->words.count; word++) {
        start += ends[word];
        ends[word] = start - ends[word];
    }
    const uint32_t *document_ends = self->document_ends.data;
    uint32_t count = (uint32_t)(self->document_ends.size / sizeof *document_ends);
    for (uint32_t document = 0, i = 0; document < count; document++)
        for (; i < document_ends[document]; i++)
            postings[ends[entries[i].word]++] =
                (posting){self->documents - count + document, entries[i].freq};
}

static int by_word(const void *left, const void *right, void *words)
{
    return span_compare(word_table_at(words, *(const uint32_t *)left),
                        word_table_at(words, *(const uint32_t *)right));
}

static inv_status write_run(inverter *self, uint32_t *order, posting *postings, inv_error *error)
{
    uint32_t *ends = self->last_entries.data;
    group_by_word(self, ends, postings);
    for (uint32_t word = 0; word < self->words.count; word++)
        order[word] = word;
    qsort_r(order, self->words.count, sizeof *order, by_word, &self->words);
    for (uint32_t i = 0; i < self->words.count; i++) {
        uint32_t word = order[i];
        uint32_t start = word ? ends[word - 1] : 0;
        INV_TRY(runs_put(&self->runs, word_table_at(&self->words, word), postings + start,
                         ends[word] - start, error));
    }
    return INV_OK;
}

inv_status inverter_spill(inverter *self, inv_error *error)
{
    inv_status status = INV_OK;
    if (self->words.count > 0) {
        uint32_t *order = malloc(self->words.count * sizeof *order);
        posting *postings = malloc(self->document_start * sizeof *postings);
        status =
            order && postings ? write_run(self, order, postings, error) : INV_FAIL_MEMORY(error);
        free(order);
        free(postings);
    }
    forget_run(self);
    return status == INV_OK ? runs_end_run(&self->runs, error) : status;
}
