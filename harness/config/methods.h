/* The key "methods" of a config. */
#ifndef HARNESS_CONFIG_METHODS_H
#define HARNESS_CONFIG_METHODS_H

#include "harness/config/config.h"

/* Those that are no options. NULL ends them. */
extern const char *const config_method_keys[];

/* `item` is its value, or NULL. */
inv_status config_read_methods(config *self, const fields *in, const cJSON *item);
/* Adds a method by its name alone, which must outlive the config. */
inv_status config_add_method(config *self, const char *name, inv_error *error);

#endif
