/* A cursor's moves, at one vector level. */
#ifndef INV_INDEX_QUERY_MOVES_H
#define INV_INDEX_QUERY_MOVES_H

#include "index/query/freqs.h"

typedef struct inv_moves {
    uint32_t (*next)(inv_walk *walk, uint32_t docid);
    uint32_t (*next_geq)(inv_walk *walk, uint32_t target);
    uint32_t (*position)(inv_freqs *freqs, const inv_walk *walk, uint32_t docid);
} inv_moves;

#endif
