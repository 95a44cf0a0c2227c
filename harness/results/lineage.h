/* Which of invbench's ready methods a method of a run is, or was made from. */
#ifndef HARNESS_RESULTS_LINEAGE_H
#define HARNESS_RESULTS_LINEAGE_H

#include "harness/results/results.h"

/* The built-in engine that it is, or the preset whose codecs and partitioner it has, whatever its
 * options; NULL if there is none. */
const char *lineage_origin(const results_method *method);
/* Whether it is the user's: neither a ready method under its own name, nor a sweep of one. */
bool lineage_is_own(const results_method *method);
/* Gives a proper label to each ready method that a run left under its name. For a paper, it also
 * spells out the labels that read like keys of a config, such as "opt/fixed_cost=16". */
void lineage_label_methods(results *run, bool for_paper);
/* A new string: the method's label without the value of its sweep. */
char *lineage_family_label(const results_method *method, const char *label);
/* The option of a method's sweep, as a figure calls it. */
const char *lineage_swept_option(const results_method *method);

#endif
