/* The built-in partitioners. Each is defined as INV_LEVELED(inv_partitioner_NAME); this list
 * registers it. */
#ifndef INV_PARTITIONERS_PARTITIONERS_H
#define INV_PARTITIONERS_PARTITIONERS_H

#include "base/level.h"

// clang-format off
#define INV_BUILT_IN_PARTITIONERS(PARTITIONER) \
    PARTITIONER(single) \
    PARTITIONER(uniform) \
    PARTITIONER(eps_dp) \
    PARTITIONER(optimal) \
    PARTITIONER(viterbi) \
    PARTITIONER(lucene) \
    PARTITIONER(tuned)
// clang-format on

#endif
