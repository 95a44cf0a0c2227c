/* Serves what a codec declares that it needs: alignment, whole blocks, exact sizes, small values
 * and values from zero. A codec without needs is called directly. */
#ifndef INV_INDEX_METHOD_NEEDS_H
#define INV_INDEX_METHOD_NEEDS_H

#include "index/method/coder_type.h"

#include <invbench/invbench.h>

/* Refuses needs that cannot be served, and gives a codec of whole blocks its `max_block`. */
inv_status inv_needs_check(inv_codec *codec, inv_error *error);

/* Whether the codec's blocks may be copied, padded or given a size on their way. */
bool inv_needs_reshaping(const inv_codec *codec);
/* What is taken off each gap before the codec sees it. */
static inline uint32_t inv_needs_bias(const inv_codec *codec)
{
    return (codec->flags & INV_CODEC_FROM_ZERO) != 0;
}
/* Copies the coder's codec to `own` and, if it has needs, gives it hooks that take any block. */
void inv_needs_serve(inv_coder *coder);

/* What serving costs, over some blocks. */
typedef struct inv_needs_bill {
    uint64_t padding;    /* values added */
    uint64_t copied;     /* values whose bytes are copied before they are decoded */
    uint64_t size_bytes; /* spent on the sizes of lone blocks */
} inv_needs_bill;

/* Adds a block of a checked index. */
void inv_needs_tally(const inv_block *block, inv_needs_bill *bill);

/* Says why a coder's `encode`, or a decoder if `gaps` is NULL, has just given INV_CODEC_FAILED. */
inv_status inv_needs_explain(const inv_block *block, const uint32_t *gaps, inv_error *error);

#endif
