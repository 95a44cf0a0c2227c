/* Lists them. */
#include "index/query/algorithms.h"

#include "index/query/and_block.h"
#include "index/query/and_freqs_block.h"
#include "index/query/daat.h"
#include "index/query/or_block.h"

const inv_algorithms INV_LEVELED(inv_algorithms) = {
    .intersect = {INV_LEVELED(inv_and_daat), INV_LEVELED(inv_and_block)},
    .intersect_freqs = {INV_LEVELED(inv_and_freqs_daat), INV_LEVELED(inv_and_freqs_block)},
    .unite = {INV_LEVELED(inv_or_daat), INV_LEVELED(inv_or_block)},
};
