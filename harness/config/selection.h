/* What the command line changes in a config that has been loaded. */
#ifndef HARNESS_CONFIG_SELECTION_H
#define HARNESS_CONFIG_SELECTION_H

#include "harness/config/config.h"

/* Keeps only the methods of a list such as "a,b", in its order. A name is that of one of the
 * config's methods or sweeps, or any that "methods" could hold. */
inv_status config_select_methods(config *self, const char *list, inv_error *error);
/* Builds too take this many rounds, unless the config has "build_rounds". */
void config_set_rounds(config *self, uint32_t rounds);

#endif
