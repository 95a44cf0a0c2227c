/* The built-in engines, and a registry that holds them beside the library's plugins. */
#ifndef HARNESS_ENGINES_ENGINES_H
#define HARNESS_ENGINES_ENGINES_H

#include <invbench/invbench.h>

/* Its job's `host` is the `method` being built or opened. */
extern const inv_engine engine_partitioned;
/* The library's index inside one that this engine opened. */
const inv_index *engine_partitioned_index(const void *index);
extern const inv_engine engine_plain;
/* The lists inside an index that plain opened; past the last, empty ones. */
inv_list engine_plain_list(const void *index, uint32_t term);
inv_source engine_plain_source(void *index, uint32_t documents);
extern const inv_engine engine_roaring;
extern const inv_engine engine_slicing;

inv_status engines_create_registry(inv_registry **registry, inv_error *error);

#endif
