/* The key "collections" of a config. */
#ifndef HARNESS_CONFIG_COLLECTIONS_H
#define HARNESS_CONFIG_COLLECTIONS_H

#include "harness/config/config.h"

/* `item` is its value, or NULL. */
inv_status config_read_collections(config *self, const fields *in, const cJSON *item);

#endif
