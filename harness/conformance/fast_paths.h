/* Checks a codec's optional ways into a block. */
#ifndef HARNESS_CONFORMANCE_FAST_PATHS_H
#define HARNESS_CONFORMANCE_FAST_PATHS_H

#include "harness/conformance/block_check.h"

/* Whichever of them the codec has, on the encoded `block`. */
inv_status block_check_fast_paths(block_check *check);

#endif
