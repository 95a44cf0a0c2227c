/* What a reader must know to trust a number, in the words that every table and figure uses.
 * Returned strings are new. */
#ifndef HARNESS_RESULTS_CAVEATS_H
#define HARNESS_RESULTS_CAVEATS_H

#include "harness/results/results.h"
#include "harness/support/output/table.h"

#define CAVEAT_LAZY_POSITIONS                                                                      \
    "The times of methods with bit-vectors depend on lazy positions: our NextGEQ counts the "      \
    "postings that it passes only when a position or a frequency is asked for, and plain AND "     \
    "asks for neither. The authors' code always counts them, which makes those methods slower."

/* The name, followed by "(synthetic, random order, lists > 4,096)" as far as that applies. */
char *caveat_collection_label(const results_collection *collection);
/* If the log was sampled or lost queries, appends its name and that, and returns true. */
bool caveat_append_log(char **text, const results_log *log);
/* The method's label, or its name if another method has the same label. Not a new string. */
const char *caveat_method_label(const results *run, const results_method *method);

/* The label, or that one if it is NULL, with the mark of a tail and the name of a library. */
char *caveat_method_title(const results *run, const results_method *method, const char *label);

/* A sentence that names the scorer of ranked queries. */
char *caveat_scorer(const results *run);

void caveat_note_collection(table *sheet, const results_collection *collection);
void caveat_note_log(table *sheet, const results_collection *collection, const results_log *log);
/* Writes a row's name, and marks and footnotes a tail. `label` may be NULL for the usual one. */
void caveat_set_method(table *sheet, table_cell *cell, const results *run,
                       const results_method *method, const char *label);
/* Notes what the time of that record depends on, beside its method. */
void caveat_note_time(table *sheet, const results *run, results_key key);
/* The part of that which all methods share: the caches, and a replayed log. */
void caveat_note_conditions(table *sheet, const results *run, results_key key);
/* Marks the name of a row that has another mode than the `shown` one of its table. */
void caveat_mark_one_mode(table *sheet, table_cell *cell, const char *shown);
/* Fills the cell of a measurement that gave no number: "failed", with a note, or "n/a". */
void caveat_set_absent(table *sheet, table_cell *cell, const results *run, results_key key);

#endif
