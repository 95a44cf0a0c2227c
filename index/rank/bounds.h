/* The highest impacts of each list, and of its parts. */
#ifndef INV_INDEX_RANK_BOUNDS_H
#define INV_INDEX_RANK_BOUNDS_H

#include "base/buffer.h"
#include "index/rank/scorer.h"

enum {
    INV_FIXED_BLOCK = 128,  /* postings */
    INV_WIDEST_RANGE = 128, /* docIDs */
    INV_RANGE_STEPS = 255
};

/* What a list is divided into. A short list is not divided. */
typedef enum inv_division {
    INV_FIXED_BLOCKS,
    INV_VARIABLE_BLOCKS,
    INV_RANGES,
    INV_DIVISIONS
} inv_division;

/* The last of a list's blocks has the docID INV_END - 1. */
typedef struct inv_block_bound {
    uint32_t last;
    float impact; /* rounded up */
} inv_block_bound;

/* The bounds of one division: for blocks, an inv_block_bound each; for ranges, a byte each, which
 * counts in steps of the list's highest impact / INV_RANGE_STEPS, rounded up. */
typedef struct inv_divided {
    inv_buffer terms;  /* uint32_t: those that are divided, ascending */
    inv_buffer starts; /* size_t: where their bounds start */
    inv_buffer bounds;
} inv_divided;

struct inv_bounds {
    inv_formula formula;
    uint32_t terms;
    double *impacts; /* the highest of each list, or 0 if it is not known; may be NULL */
    inv_divided divided[INV_DIVISIONS];
    unsigned range_shift; /* the base-2 logarithm of a range's docIDs */
    size_t range_count;
};

/* NULL if the list is not divided so. */
const void *inv_bounds_of(const inv_bounds *bounds, inv_division division, uint32_t term);

#endif
