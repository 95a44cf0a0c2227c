/* The key "collections" of a config. */
#ifndef HARNESS_CONFIG_COLLECTIONS_H
#define HARNESS_CONFIG_COLLECTIONS_H

#include "harness/config/config.h"

/* Those of a collection, of its "synthetic" and of a query log. NULL ends each list. */
extern const char *const config_collection_keys[], *const config_generator_keys[],
                                                       *const config_log_keys[];

/* `item` is its value, or NULL. */
inv_status config_read_collections(config *self, const fields *in, const cJSON *item);

#endif
