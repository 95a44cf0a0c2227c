/* Cuts a list into the blocks of Variable BMW (Mallia, Ottaviano, Porciani, Tonellotto and
 * Venturini, 2017). A block costs a fixed lambda, and what its highest score is above each of its
 * scores. */
#ifndef INV_INDEX_RANK_VARIABLE_BLOCKS_H
#define INV_INDEX_RANK_VARIABLE_BLOCKS_H

#include "index/rank/scorer.h"

/* A list is cut in independent pieces of this length. */
enum { INV_CUT_POSTINGS = 4096 };
/* The postings of a block, on average. */
enum { INV_VARIABLE_BLOCK = 40 };

typedef struct inv_block_cutter inv_block_cutter;

/* Finds the lambda that gives blocks of INV_VARIABLE_BLOCK on an even sample of the source's
 * postings. Release the cutter with free, even after a failure. */
inv_status inv_block_cutter_create(const inv_source *source, const inv_formula *formula,
                                   inv_block_cutter **cutter, inv_error *error);
/* Returns the number of blocks. Their ends are valid until the next call. */
size_t inv_block_cutter_cut(inv_block_cutter *cutter, const double *impacts, size_t count,
                            double weight, const uint16_t **ends);

#endif
