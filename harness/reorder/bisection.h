/* Recursive graph bisection (Dhulipala, Kabiljo, Karrer, Ottaviano, Pupyrev and Shalita, 2016). */
#ifndef HARNESS_REORDER_BISECTION_H
#define HARNESS_REORDER_BISECTION_H

#include <invbench/plugin.h>

/* Writes the old docID of each new one, and shows progress under `name`. */
inv_status bisection_order(const inv_source *source, unsigned threads, const char *name,
                           uint32_t *order, inv_error *error);

#endif
