/* How two runs differ in their set-up. Only keys that this release knows count. */
#ifndef HARNESS_RESULTS_DIFFERENCE_H
#define HARNESS_RESULTS_DIFFERENCE_H

#include "harness/results/results.h"

typedef enum results_aspect {
    RESULTS_WORK = 1, /* the config, the data, the code and the number of shards */
    RESULTS_SHARD = 2,
    RESULTS_CPU = 4,
    RESULTS_ALL = 7
} results_aspect;

/* A phrase for the first of these aspects that two runs differ in, or NULL. */
const char *results_difference(const results *one, const results *other, unsigned aspects);

/* New phrases such as "isa from avx2 to scalar; tail from none to bic", or NULL if nothing changed
 * that bears on a measurement. */
char *results_method_changes(const results_method *before, const results_method *after);
char *results_machine_changes(const results_machine *before, const results_machine *after);

uint64_t results_method_hash(const results_method *method);
/* Each of the machine's keys, and then its value in words. */
texts results_machine_facts(const results_machine *machine, arena *memory);

#endif
