/* The built-in partitioners. Each is defined as inv_partitioner_NAME; this list registers it. */
#ifndef INV_PARTITIONERS_PARTITIONERS_H
#define INV_PARTITIONERS_PARTITIONERS_H

#include <invbench/plugin.h>

// clang-format off
#define INV_BUILT_IN_PARTITIONERS(PARTITIONER) \
    PARTITIONER(single) \
    PARTITIONER(uniform) \
    PARTITIONER(eps_dp) \
    PARTITIONER(optimal) \
    PARTITIONER(viterbi)
// clang-format on

#define INV_DECLARE_PARTITIONER(name) extern const inv_partitioner inv_partitioner_##name;
INV_BUILT_IN_PARTITIONERS(INV_DECLARE_PARTITIONER)

#endif
