/* Reads the top level of a config. */
#include "harness/config/load.h"

#include "base/suggest.h"
#include "harness/config/collections.h"
#include "harness/config/methods.h"
#include "harness/config/places.h"
#include "index/method/options.h"

#include <stdlib.h>
#include <string.h>

#define CONFIG_MAX_BYTES (1 << 20)

static inv_status read_plugins(config *self, const fields *in, const cJSON *item)
{
    if (!item)
        return INV_OK;
    INV_TRY(field_array(in, item, 0));
    for (const cJSON *entry = item->child; entry; entry = entry->next) {
        const char **path = &self->plugins[self->plugin_count++];
        INV_TRY(field_path(in, entry, path));
        INV_TRY(field_locate(in, entry, inv_registry_load(self->registry, *path, in->error)));
    }
    return INV_OK;
}

static inv_status read_tail(config *self, const fields *in, const cJSON *item)
{
    self->shares_tail = item != NULL;
    if (!item || cJSON_IsNull(item))
        return INV_OK;
    INV_TRY(field_text(in, item, &self->tail));
    const inv_plugin *codec = NULL;
    return field_locate(
        in, item,
        inv_registry_require(self->registry, INV_PLUGIN_CODEC, self->tail, &codec, in->error));
}

static inv_status read_baseline(config *self, const fields *in, const cJSON *item)
{
    inv_suggestion suggestion = {.typed = "vbyte-opt"};
    INV_TRY(field_text(in, item, &suggestion.typed));
    for (size_t i = 0; i < self->method_count; i++) {
        if (strcmp(self->methods[i]->name, suggestion.typed) == 0)
            self->baseline = self->methods[i];
        inv_suggestion_offer(&suggestion, self->methods[i]->name);
    }
    if (self->baseline || !item) {
        self->baseline = self->baseline ? self->baseline : self->methods[0];
        return INV_OK;
    }
    inv_error_set(in->error, "\"%.80s\" is not among the methods", suggestion.typed);
    inv_suggestion_append(&suggestion, in->error);
    return field_locate(in, item, INV_ERROR_INPUT);
}

/* The file's name, without its folder and extension. */
static char *default_name(const char *path)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    return format_text("%.*s", (int)(dot && dot > name ? (size_t)(dot - name) : strlen(name)),
                       name);
}

inv_status config_load(config *self, const char *path, inv_registry *registry,
                       experiment_list known, inv_error *error)
{
    *self = (config){.registry = registry, .known = known};
    INV_TRY(json_load(&self->file, path, CONFIG_MAX_BYTES, error));
    const fields *in = &(fields){&self->file, &self->memory, error};
    const cJSON *root = self->file.root;
    INV_TRY(read_plugins(self, in, json_member(root, "plugins")));
    INV_TRY(config_check_keys(self, in));
    self->name = arena_keep(in->memory, default_name(path));
    INV_TRY(field_name(in, json_member(root, "name"), &self->name));
    for (unsigned i = 0; known[i] && i < CONFIG_MAX_EXPERIMENTS; i++) {
        self->known_names[i] = known[i]->name;
        self->experiments |= (unsigned)known[i]->by_default << i;
        self->log_experiments |= (unsigned)experiment_needs(known[i], NEEDS_LOG) << i;
        self->ranked_experiments |= (unsigned)experiment_needs(known[i], NEEDS_SCORES) << i;
    }
    INV_TRY(
        field_choices(in, json_member(root, "experiments"), self->known_names, &self->experiments));
    INV_TRY(config_read_measure(in, json_member(root, "measure"), &self->measure));
    INV_TRY(config_read_ranking(in, json_member(root, "ranking"), &self->ranking));
    INV_TRY(read_tail(self, in, json_member(root, "tail")));
    INV_TRY(config_read_methods(self, in, json_member(root, "methods")));
    INV_TRY(read_baseline(self, in, json_member(root, "baseline")));
    return config_read_collections(self, in, json_member(root, "collections"));
}

void config_free(config *self)
{
    for (size_t i = 0; i < self->collection_count; i++) {
        collection_close(&self->collections[i]);
        free(self->collections[i].logs);
    }
    free(self->collections);
    for (size_t i = 0; i < self->method_count; i++)
        method_destroy(self->methods[i]);
    arena_free(&self->memory);
    inv_registry_destroy(self->registry);
    json_free(&self->file);
}
