/* Finishes the output of a codec with INV_CODEC_FROM_ZERO, with the kernel that the built-in codecs
 * use for that. */
#include "codecs/kernels/output.h"

inv_gap_summer INV_LEVELED(inv_from_zero_to_gaps), INV_LEVELED(inv_from_zero_to_docids);

void INV_LEVELED(inv_from_zero_to_gaps)(uint32_t *values, size_t count, uint32_t base)
{
    inv_finish(values, count, 1, base, false);
}

void INV_LEVELED(inv_from_zero_to_docids)(uint32_t *values, size_t count, uint32_t base)
{
    inv_finish(values, count, 1, base, true);
}
