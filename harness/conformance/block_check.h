/* What the checks of one block share. */
#ifndef HARNESS_CONFORMANCE_BLOCK_CHECK_H
#define HARNESS_CONFORMANCE_BLOCK_CHECK_H

#include "base/buffer.h"
#include "base/random.h"
#include "harness/conformance/probe.h"
#include "index/method/coder.h"

typedef struct block_check {
    const probe *input;
    probe_stage *stage;
    inv_error *error;
    inv_random random;
    inv_coder coder; /* at the level being checked, with the plugin's own hooks */
    inv_block block;
    inv_buffer encoded;             /* by the first level */
    uint32_t given[INV_MAX_BLOCK];  /* its gaps, as the codec takes them */
    uint32_t docids[INV_MAX_BLOCK]; /* of the input */
    guarded *gaps, *bytes, *values;
} block_check;

/* Makes `values` ready for `count` values and as many more as the codec may write. */
inv_status block_check_room(block_check *check, const char *doing, size_t count);
/* For a hook that returned INV_CODEC_FAILED. */
inv_status block_check_explain(const block_check *check);
/* Compares `values` with what they should be. `first` is the number of the first in the block. */
inv_status block_check_values(const block_check *check, const uint32_t *expected, size_t first,
                              size_t count);

#endif
