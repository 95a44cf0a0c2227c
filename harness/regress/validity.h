/* What two runs can be compared in. */
#ifndef HARNESS_REGRESS_VALIDITY_H
#define HARNESS_REGRESS_VALIDITY_H

#include "harness/regress/finding.h"

/* The record's counter of instructions that has a value; otherwise one whose name is NULL. */
const results_counter *validity_instructions(const results_record *record);
/* Why the metric cannot be compared for these records, as a new phrase, or NULL if it can. */
char *validity_objection(const comparison *self, results_key key, const metric_spec *metric);
/* Fills `changes`, and adds to `notes` what a reader must know about the runs. */
void validity_note_changes(comparison *self);

#endif
