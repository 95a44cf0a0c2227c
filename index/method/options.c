/* Finds the values of options, and plugins, by name. */
#include "index/method/options.h"

#include "base/error.h"
#include "base/suggest.h"

#include <math.h>
#include <string.h>

inv_status inv_options_resolve(const inv_option *options, const inv_setting *settings, size_t count,
                               double *values, inv_error *error)
{
    for (const inv_option *option = options; option && option->name; option++) {
        double value = option->initial;
        for (size_t i = 0; i < count; i++)
            if (strcmp(settings[i].name, option->name) == 0)
                value = settings[i].value;
        if (!(value >= option->least && value <= option->most) ||
            (option->whole && value != floor(value)))
            return INV_FAIL(error, "%s must be a %snumber from %.10g to %.10g, not %.10g",
                            option->name, option->whole ? "whole " : "", option->least,
                            option->most, value);
        *values++ = value;
    }
    return INV_OK;
}

inv_status inv_settings_check_known(const inv_setting *settings, size_t count,
                                    const inv_setting *known, size_t known_count, inv_error *error)
{
    for (size_t i = 0; i < count; i++) {
        inv_suggestion suggestion = {.typed = settings[i].name};
        size_t k = 0;
        for (; k < known_count && strcmp(known[k].name, settings[i].name) != 0; k++)
            inv_suggestion_offer(&suggestion, known[k].name);
        if (k == known_count) {
            inv_error_set(error, "it has no option \"%s\"", settings[i].name);
            inv_suggestion_append(&suggestion, error);
            return INV_ERROR_INPUT;
        }
    }
    return INV_OK;
}

inv_status inv_registry_require(const inv_registry *registry, inv_plugin_kind kind,
                                const char *name, const inv_plugin **plugin, inv_error *error)
{
    *plugin = inv_registry_find(registry, kind, name);
    if (*plugin)
        return INV_OK;
    inv_suggestion suggestion = {.typed = name};
    const inv_plugin *known;
    for (size_t i = 0; (known = inv_registry_at(registry, i)); i++)
        if (known->kind == kind)
            inv_suggestion_offer(&suggestion, known->name);
    inv_error_set(error, "unknown %s \"%s\"", inv_plugin_kind_name(kind), name);
    inv_suggestion_append(&suggestion, error);
    return INV_ERROR_INPUT;
}
