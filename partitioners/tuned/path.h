/* Chooses a list's cuts and codecs together, for the least sum of bits and priced time. */
#ifndef INV_PARTITIONERS_TUNED_PATH_H
#define INV_PARTITIONERS_TUNED_PATH_H

#include "partitioners/tuned/prices.h"

/* The options of the partitioner "tuned", in their order. */
enum { INV_TUNED_BITS, INV_TUNED_SIZE_RATIO, INV_TUNED_PLUGIN_TIME };

/* Up to this length, no other choice is cheaper. */
enum { INV_TUNED_EXACT = 12 };

size_t inv_tuned_scratch_bytes(const inv_partition_job *job);
/* As a partitioner's hook, with a partition for each block. Sets `bits` to the size of them all. */
uint32_t inv_tuned_cut(const inv_partition_job *job, const inv_prices *prices, inv_partition *out,
                       double *bits);

#endif
