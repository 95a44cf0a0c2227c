/* Builds the fastest tuned index that fits its budget. */
#ifndef INV_INDEX_WRITE_TUNED_BUDGET_H
#define INV_INDEX_WRITE_TUNED_BUDGET_H

#include "index/write/pass.h"

/* Leaves the encoding's tuning at the rate that was found. */
inv_status inv_write_in_budget(const inv_registry *registry, inv_encoding *encoding, inv_pass pass,
                               inv_error *error);

#endif
