/* The key "methods" of a config. */
#ifndef HARNESS_CONFIG_METHODS_H
#define HARNESS_CONFIG_METHODS_H

#include "harness/config/config.h"

/* `item` is its value, or NULL. */
inv_status config_read_methods(config *self, const fields *in, const cJSON *item);

#endif
