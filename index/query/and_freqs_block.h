/* Block-wise AND that reads frequencies. */
#ifndef INV_INDEX_QUERY_AND_FREQS_BLOCK_H
#define INV_INDEX_QUERY_AND_FREQS_BLOCK_H

#include "index/query/query.h"

inv_algorithm INV_LEVELED(inv_and_freqs_block);

#endif
