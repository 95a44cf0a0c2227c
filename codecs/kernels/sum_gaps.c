/* The prefix sum that the index does for a codec without `decode_docids`. */
#include "codecs/kernels/output.h"

inv_gap_summer INV_LEVELED(inv_sum_into_docids);

void INV_LEVELED(inv_sum_into_docids)(uint32_t *values, size_t count, uint32_t base)
{
    inv_finish(values, count, 0, base, true);
}
