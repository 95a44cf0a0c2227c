/* What a reader must know to trust a number, in the words that every table and figure uses.
 * Returned strings are new. */
#ifndef HARNESS_RESULTS_CAVEATS_H
#define HARNESS_RESULTS_CAVEATS_H

#include "harness/results/results.h"
#include "harness/support/output/table.h"

/* What the marks mean. The second takes the mode that is shown. */
#define CAVEAT_TAIL "† A list's last block, if short, has another codec."
#define CAVEAT_ONE_MODE "‡ This engine has one way to answer, which is not %s."
#define CAVEAT_LACKING "n/a marks what a method lacks."
#define CAVEAT_DISTURBED "! marks a disturbed time: it shared its CPU with other work."
#define CAVEAT_ILLUSTRATIVE "Numbers on synthetic data are illustrative."

/* What ends a sentence after this text: "" if it ends in a full stop itself. Not a new string. */
const char *caveat_full_stop(const char *text);
/* The name, followed by "(synthetic, random order, lists > 4,096)" as far as that applies. */
char *caveat_collection_label(const results_collection *collection);
/* If the log was sampled or lost queries, appends its name and that, and returns true. */
bool caveat_append_log(char **text, const results_log *log);
/* The method's label, or its name if another method has the same label. Not a new string. */
const char *caveat_method_label(const results *run, const results_method *method);
/* The same for a preset, which the run may lack. */
const char *caveat_preset_label(const results *run, const char *preset);

/* The label, with the mark of a tail. */
char *caveat_method_title(const results *run, const results_method *method);
/* Sentences on the library that a method is, and on what it was trained; or NULL. */
char *caveat_method_makeup(const results *run, const results_method *method);
/* A sentence if the method's vector level is not the baseline's; or NULL. */
char *caveat_vector_level(const results *run, const results_method *method);
/* Sentences on what makes the collection's numbers differ from others', or NULL. */
char *caveat_collection_notes(const results_collection *collection);
/* A sentence on how the log was read, or NULL. Accepts NULL. */
char *caveat_log_reading(const results_log *log);

/* A sentence that names the scorer of ranked queries. */
char *caveat_scorer(const results *run);

void caveat_note_collection(table *sheet, const results_collection *collection);
void caveat_note_log(table *sheet, const results_collection *collection, const results_log *log);
/* Makes the table's last row that of the method, and writes its title into the cell. */
void caveat_set_method(table *sheet, table_cell *cell, const results *run,
                       const results_method *method);
/* Adds one note on all the tails of a finished table. */
void caveat_note_tails(table *sheet, const results *run);
void caveat_note_lazy_positions(table *sheet);
/* Notes what the time of that record depends on, beside its method. */
void caveat_note_time(table *sheet, const results *run, results_key key);
/* The part of that which all methods share: the caches, and a replayed log. */
void caveat_note_conditions(table *sheet, const results *run, results_key key);
/* Marks the name of a row that has another mode than the `shown` one of its table. */
void caveat_mark_one_mode(table *sheet, table_cell *cell, const char *shown);
/* Fills the cell of a measurement that gave no number: "failed", with a note, or "n/a". */
void caveat_set_absent(table *sheet, table_cell *cell, const results *run, results_key key);

#endif
