/* Block-wise OR. */
#ifndef INV_INDEX_QUERY_OR_BLOCK_H
#define INV_INDEX_QUERY_OR_BLOCK_H

#include "index/query/query.h"

inv_algorithm INV_LEVELED(inv_or_block);

#endif
