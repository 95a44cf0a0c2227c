/* Gives the inlined moves an address. */
#include "index/query/moves.h"

const inv_moves INV_LEVELED(inv_moves) = {inv_walk_next, inv_walk_next_geq, inv_freqs_position};
