/* What a method's codecs needed of the host, and what that cost. */
#ifndef HARNESS_RESULTS_NEEDS_H
#define HARNESS_RESULTS_NEEDS_H

#include "harness/results/results.h"

/* Appends sentences for a table's notes, if the method has needs. */
void needs_append(char **text, const results *run, const results_method *method, const char *label);

#endif
