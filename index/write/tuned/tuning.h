/* What the partitioner "tuned" knows of a whole index, and the prices that follow for each list. */
#ifndef INV_INDEX_WRITE_TUNED_TUNING_H
#define INV_INDEX_WRITE_TUNED_TUNING_H

#include "index/method/recipe.h"
#include "index/write/tuned/usage.h"

typedef struct inv_tuning {
    inv_usage usage;
    inv_pace paces[INV_MAX_CODECS];
    double rate; /* λ: the bits that a nanosecond of use is worth */
} inv_tuning;

/* The prices of one stream of a list, for the job's codecs. */
inv_prices inv_tuning_prices(const inv_tuning *tuning, const inv_shape *shape,
                             const inv_partition_job *job, uint32_t term, uint32_t length);

#endif
