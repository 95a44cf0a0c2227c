/* The gain function of the paper's Figure 2: the bits of a point-wise code less those of its rival,
 * the bit-vector, summed along a list. */
#ifndef HARNESS_EXPERIMENTS_GAIN_H
#define HARNESS_EXPERIMENTS_GAIN_H

#include "harness/results/results.h"

#include <invbench/invbench.h>

#define GAIN_MAX_POSTINGS 65536

/* A stretch of one list, and the partitions that a method chose for the whole list. */
typedef struct gain_stretch {
    uint32_t documents, term;
    const inv_list *list;
    inv_stream stream;
    const inv_planned_partition *partitions;
    size_t partition_count;
    uint32_t first, count; /* 1 to GAIN_MAX_POSTINGS postings, inside the list */
} gain_stretch;

/* Makes the function, with its arrays in `memory`. It compares the method's own codecs if they are
 * two with point-wise costs for every gap, and otherwise vbyte and bitmap. */
inv_status gain_describe(const inv_registry *registry, const inv_method *method,
                         const gain_stretch *stretch, results_gain *gain, arena *memory,
                         inv_error *error);

/* The sum of the list's gaps from `first` to before `end`. */
uint64_t gain_universe(const inv_list *list, inv_stream stream, uint32_t first, uint32_t end);

#endif
