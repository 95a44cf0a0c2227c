/* One function for all vector levels, so that its address tells the codec. */
#include "base/elias_fano_size.h"

uint64_t inv_ef_range_cost(const inv_block *block)
{
    return inv_ef_layout_of(block).samples;
}
