/* A method with its plugins found, its options resolved and its combination checked. */
#ifndef INV_INDEX_METHOD_RECIPE_H
#define INV_INDEX_METHOD_RECIPE_H

#include "index/format.h"

#include <invbench/invbench.h>

typedef struct inv_recipe {
    const inv_method *method;
    const inv_partitioner *partitioner;
    double partitioner_options[INV_MAX_OPTIONS];
    uint32_t fixed_cost;
    inv_shape shape;
    inv_setting settings[INV_MAX_SETTINGS]; /* every option, once, with the value in force */
    size_t setting_count;
} inv_recipe;

inv_status inv_recipe_make(inv_recipe *recipe, const inv_registry *registry,
                           const inv_method *method, inv_error *error);

/* The most values that a block of this codec holds. */
uint32_t inv_block_limit(const inv_codec *codec, uint32_t skip_interval);

#endif
