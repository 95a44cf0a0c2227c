/* Reads the top level of a config, and how to measure. */
#include "harness/config/config.h"

#include "base/suggest.h"
#include "harness/engines/engines.h"
#include "harness/measure/pin.h"
#include "harness/support/memory.h"
#include "index/method/options.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_ROUNDS = 100000 };

const char *const experiment_names[] = {"space",   "build", "decode",   "and", "or",
                                        "density", "jumps", "next-geq", NULL};

static inv_status read_cpu(const fields *in, const cJSON *item, int *cpu)
{
    static const char *const words[] = {"auto", "none", NULL};
    size_t word = 0;
    uint32_t number = 0;
    if (cJSON_IsNumber(item)) {
        INV_TRY(field_count(in, item, 0, 65535, &number));
        *cpu = (int)number;
        return INV_OK;
    }
    if (field_choice(in, item, words, &word) != INV_OK)
        return FIELD_FAIL(in, item, "expected \"auto\", \"none\" or the number of a CPU");
    *cpu = word == 0 ? PIN_AUTO : PIN_NONE;
    return INV_OK;
}

static inv_status read_counters(const fields *in, const cJSON *item, measure_config *measure)
{
    for (size_t i = 0; !item && counters_default[i]; i++)
        measure->counters[measure->counter_count++] = counters_default[i];
    if (!item)
        return INV_OK;
    INV_TRY(field_array(in, item, 0));
    for (const cJSON *entry = item->child; entry; entry = entry->next) {
        const char *name = "";
        INV_TRY(field_text(in, entry, &name));
        if (measure->counter_count == COUNTERS_MAX_ASKED || strlen(name) >= COUNTER_NAME_BYTES)
            return FIELD_FAIL(in, entry, "a run has at most %d counters, with names under %d bytes",
                              COUNTERS_MAX_ASKED, COUNTER_NAME_BYTES);
        if (field_is_one_of(name, measure->counters))
            return FIELD_FAIL(in, entry, "\"%s\" is listed twice", name);
        measure->counters[measure->counter_count++] = name;
    }
    return INV_OK;
}

static inv_status read_measure(const fields *in, const cJSON *item, measure_config *measure)
{
    static const char *const keys[] = {
        "rounds",         "build_rounds", "cpu",       "isa",    "modes", "counters",
        "sample_seconds", "time_limit",   "callgrind", "caches", NULL};
    static const char *const caches[] = {"warm", "cold", NULL};
    static const char *const modes[] = {[INV_MODE_DAAT] = "daat", [INV_MODE_BLOCK] = "block", NULL};
    *measure = (measure_config){.rounds = 9, .modes = 3, .sample_seconds = 0.02};
    if (item)
        INV_TRY(field_object(in, item, keys));
    INV_TRY(field_count(in, json_member(item, "rounds"), 1, MAX_ROUNDS, &measure->rounds));
    measure->build_rounds = measure->rounds;
    INV_TRY(
        field_count(in, json_member(item, "build_rounds"), 1, MAX_ROUNDS, &measure->build_rounds));
    INV_TRY(read_cpu(in, json_member(item, "cpu"), &measure->cpu));
    const char *isa = "auto";
    INV_TRY(field_text(in, json_member(item, "isa"), &isa));
    INV_TRY(
        field_locate(in, json_member(item, "isa"), inv_isa_parse(isa, &measure->isa, in->error)));
    INV_TRY(field_choices(in, json_member(item, "modes"), modes, &measure->modes));
    INV_TRY(
        field_number(in, json_member(item, "sample_seconds"), 0, 3600, &measure->sample_seconds));
    INV_TRY(field_number(in, json_member(item, "time_limit"), 0.01, 1e7, &measure->time_limit));
    INV_TRY(field_flag(in, json_member(item, "callgrind"), &measure->callgrind));
    size_t cold = 0;
    INV_TRY(field_choice(in, json_member(item, "caches"), caches, &cold));
    measure->cold = cold;
    return read_counters(in, json_member(item, "counters"), measure);
}

static inv_status read_plugins(config *self, const fields *in, const cJSON *item)
{
    INV_TRY(engines_create_registry(&self->registry, in->error));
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

inv_status config_load(config *self, const char *path, inv_error *error)
{
    static const char *const keys[] = {"name",     "plugins",     "collections", "methods",
                                       "baseline", "experiments", "measure",     "$schema",
                                       "tail",     NULL};
    memset(self, 0, sizeof *self);
    INV_TRY(json_load(&self->file, path, CONFIG_MAX_BYTES, error));
    const fields *in = &(fields){&self->file, &self->strings, error};
    const cJSON *root = self->file.root;
    INV_TRY(field_object(in, root, keys));
    self->name = field_keep(in, default_name(path));
    INV_TRY(field_name(in, json_member(root, "name"), &self->name));
    self->experiments = 1U << EXPERIMENT_SPACE | 1U << EXPERIMENT_BUILD | 1U << EXPERIMENT_DECODE |
                        1U << EXPERIMENT_AND | 1U << EXPERIMENT_DENSITY;
    INV_TRY(
        field_choices(in, json_member(root, "experiments"), experiment_names, &self->experiments));
    INV_TRY(read_measure(in, json_member(root, "measure"), &self->measure));
    INV_TRY(read_plugins(self, in, json_member(root, "plugins")));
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
    for (size_t i = 0; i < self->strings.size / sizeof(char *); i++)
        free(((char **)self->strings.data)[i]);
    inv_buffer_free(&self->strings);
    inv_registry_destroy(self->registry);
    json_free(&self->file);
}
