/* The key "ranking" of a config. */
#ifndef HARNESS_CONFIG_RANKING_H
#define HARNESS_CONFIG_RANKING_H

#include "harness/results/experiment.h"
#include "harness/support/fields.h"

enum { RANKING_MOST_K = 1 << 20, RANKING_MOST_KS = 16 };

#define RANKING_DEFAULTS ((inv_scoring){.scorer = INV_SCORER_PISA, .k1 = 0.9, .b = 0.4})

typedef struct ranking_config {
    inv_scoring scoring; /* without lengths */
    variant *variants;   /* by k, and then by algorithm */
    size_t variant_count;
    uint32_t most_k;
} ranking_config;

extern const char *const config_ranking_keys[];

/* `item` is NULL for the defaults. */
inv_status config_read_ranking(const fields *in, const cJSON *item, ranking_config *ranking);

#endif
