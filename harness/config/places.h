/* Tells a key that stands at the wrong level of a config where it belongs. */
#ifndef HARNESS_CONFIG_PLACES_H
#define HARNESS_CONFIG_PLACES_H

#include "harness/config/config.h"

/* Checks the keys of every object in the config. Its plugins must be loaded, for their options. */
inv_status config_check_keys(const config *self, const fields *in);

#endif
