/* The query algorithms of one vector level. */
#ifndef INV_INDEX_QUERY_ALGORITHMS_H
#define INV_INDEX_QUERY_ALGORITHMS_H

#include "index/query/query.h"

/* Each by inv_mode. */
typedef struct inv_algorithms {
    inv_algorithm *intersect[2], *intersect_freqs[2], *unite[2];
} inv_algorithms;

#endif
