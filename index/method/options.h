/* Matching settings with declared options. */
#ifndef INV_INDEX_METHOD_OPTIONS_H
#define INV_INDEX_METHOD_OPTIONS_H

#include <invbench/invbench.h>

/* Writes the value of each option, in order: its last setting, or else its initial value. Fails for
 * a value that the option does not accept. `options` may be NULL. */
inv_status inv_options_resolve(const inv_option *options, const inv_setting *settings, size_t count,
                               double *values, inv_error *error);

/* Fails, with the nearest name, for a setting that is none of the `known` ones. */
inv_status inv_settings_check_known(const inv_setting *settings, size_t count,
                                    const inv_setting *known, size_t known_count, inv_error *error);

/* As inv_registry_find, but fails with the nearest name. */
inv_status inv_registry_require(const inv_registry *registry, inv_plugin_kind kind,
                                const char *name, const inv_plugin **plugin, inv_error *error);

#endif
