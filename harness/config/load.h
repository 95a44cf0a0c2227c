/* Reads a config. */
#ifndef HARNESS_CONFIG_LOAD_H
#define HARNESS_CONFIG_LOAD_H

#include "harness/config/config.h"

/* Takes over the registry, which has the built-in plugins. Opens no collection. Free the config
 * even after a failure. */
inv_status config_load(config *self, const char *path, inv_registry *registry,
                       experiment_list known, inv_error *error);
void config_free(config *self);

#endif
