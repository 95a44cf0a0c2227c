/* Turns documents' terms into terms' lists within a memory budget, by spilling sorted runs. */
#ifndef HARNESS_IMPORT_INVERTER_H
#define HARNESS_IMPORT_INVERTER_H

#include "harness/import/runs.h"
#include "harness/text/word_table.h"

/* All zero is a closed inverter. */
typedef struct inverter {
    runs runs;
    size_t budget;
    uint32_t documents; /* ended so far */
    /* The run in memory: */
    word_table words;
    inv_buffer entries;       /* each document's terms, with their frequencies */
    inv_buffer last_entries;  /* uint32_t: of each word, plus one */
    inv_buffer document_ends; /* uint32_t: in `entries` */
    uint32_t document_start;
} inverter;

/* The temporary file is made beside `path`. */
inv_status inverter_open(inverter *self, const char *path, size_t budget, inv_error *error);
void inverter_close(inverter *self);
inv_status inverter_add(inverter *self, span term, uint32_t freq, inv_error *error);
inv_status inverter_end_document(inverter *self, inv_error *error);
/* Moves what is in memory to `runs`, and frees that memory. */
inv_status inverter_spill(inverter *self, inv_error *error);

#endif
