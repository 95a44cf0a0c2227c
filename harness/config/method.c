/* Puts methods together from presets, plugins and options. */
#include "harness/config/method.h"

#include "base/level.h"
#include "base/suggest.h"
#include "index/method/options.h"

#include <stdlib.h>
#include <string.h>

static const inv_engine *find_engine(const method *self, const char *name)
{
    return (const inv_engine *)inv_registry_find(self->registry, INV_PLUGIN_ENGINE, name);
}

method *method_create(const inv_registry *registry, const char *name)
{
    method *self = allocate(1, sizeof *self);
    self->name = format_text("%s", name);
    self->registry = registry;
    self->engine = find_engine(self, ENGINE_PARTITIONED);
    self->isa = inv_isa_best();
    self->threads = 1;
    self->parts =
        (inv_method){.name = self->name, .partitioner = "uniform", .settings = self->given};
    return self;
}

void method_destroy(method *self)
{
    if (!self)
        return;
    query_log_free(&self->trained);
    free(self->name);
    free(self);
}

bool method_is_partitioned(const method *self)
{
    return strcmp(self->engine->plugin.name, ENGINE_PARTITIONED) == 0;
}

/* Two names belong to parts that a build may lack, and deserve better than a guess. */
static inv_status check_built_in(const method *self, const char *name, inv_error *error)
{
    if (strcmp(name, "roaring") == 0 && !find_engine(self, name))
        return INV_FAIL(error, "this invbench was built without CRoaring; install libroaring-dev "
                               "and build it again");
    if (strcmp(name, "varint-g8iu") == 0 && !inv_preset_find(name))
        return INV_FAIL(error, "this invbench was built without varint-g8iu (INVBENCH_G8IU=OFF)");
    return INV_OK;
}

static inv_status fail_unknown(const method *self, const char *name, inv_error *error)
{
    INV_TRY(check_built_in(self, name, error));
    inv_suggestion suggestion = {.typed = name};
    for (size_t i = 0; inv_preset_at(i); i++)
        inv_suggestion_offer(&suggestion, inv_preset_at(i)->name);
    const inv_plugin *plugin;
    for (size_t i = 0; (plugin = inv_registry_at(self->registry, i)); i++)
        if (plugin->kind != INV_PLUGIN_PARTITIONER && strcmp(plugin->name, ENGINE_PARTITIONED) != 0)
            inv_suggestion_offer(&suggestion, plugin->name);
    inv_error_set(error, "unknown method \"%s\"", name);
    inv_suggestion_append(&suggestion, error);
    return INV_ERROR_INPUT;
}

inv_status method_start_from(method *self, const char *name, inv_error *error)
{
    const inv_method *preset = self->preset = inv_preset_find(name);
    if (preset) {
        memcpy((void *)self->parts.codecs, preset->codecs, sizeof preset->codecs);
        self->parts.partitioner = preset->partitioner;
        self->parts.tail = preset->tail;
        for (size_t i = 0; i < preset->setting_count; i++)
            INV_TRY(method_set(self, preset->settings[i].name, preset->settings[i].value, error));
        return INV_OK;
    }
    if (inv_registry_find(self->registry, INV_PLUGIN_CODEC, name)) {
        self->parts.codecs[0] = name;
        return INV_OK;
    }
    return find_engine(self, name) ? method_use_engine(self, name, error)
                                   : fail_unknown(self, name, error);
}

inv_status method_use_engine(method *self, const char *name, inv_error *error)
{
    const inv_plugin *plugin = NULL;
    INV_TRY(check_built_in(self, name, error));
    INV_TRY(inv_registry_require(self->registry, INV_PLUGIN_ENGINE, name, &plugin, error));
    self->engine = (const inv_engine *)plugin;
    return INV_OK;
}

inv_status method_set(method *self, const char *option, double value, inv_error *error)
{
    if (self->parts.setting_count == INV_MAX_SETTINGS)
        return INV_FAIL(error, "a method has at most %d options", INV_MAX_SETTINGS);
    self->given[self->parts.setting_count++] = (inv_setting){option, value};
    return INV_OK;
}

static bool same_text(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

void method_share_tail(method *self, const char *tail)
{
    inv_method *parts = &self->parts;
    if (!method_is_partitioned(self) || parts->codecs[1] ||
        !same_text(parts->partitioner, "uniform"))
        return;
    parts->tail = same_text(tail, parts->codecs[0]) ? NULL : tail;
    size_t kept = 0;
    for (size_t i = 0; i < parts->setting_count; i++)
        if (strcmp(self->given[i].name, "tail_below") != 0)
            self->given[kept++] = self->given[i];
    parts->setting_count = kept;
}

static bool is_its_preset(const method *self)
{
    const inv_method *preset = self->preset;
    inv_setting options[INV_MAX_SETTINGS];
    size_t count = 0;
    bool same =
        inv_method_check(self->registry, preset, options, &count, &(inv_error){{0}}) == INV_OK &&
        count == self->option_count && same_text(preset->tail, self->parts.tail) &&
        same_text(preset->partitioner, self->parts.partitioner);
    for (size_t i = 0; same && i < INV_MAX_CODECS; i++)
        same = same_text(preset->codecs[i], self->parts.codecs[i]);
    for (size_t i = 0; same && i < count; i++)
        same = options[i].value == self->options[i].value;
    return same;
}

static inv_status check_engine_options(method *self, inv_error *error)
{
    const inv_plugin *plugin = &self->engine->plugin;
    if (self->parts.codecs[0] || self->parts.tail || !same_text(self->parts.partitioner, "uniform"))
        return INV_FAIL(error, "engine \"%s\" takes no codecs and no partitioner", plugin->name);
    INV_TRY(inv_options_resolve(plugin->options, self->given, self->parts.setting_count,
                                self->engine_options, error));
    size_t count = 0;
    for (; plugin->options && plugin->options[count].name; count++)
        self->options[count] =
            (inv_setting){plugin->options[count].name, self->engine_options[count]};
    self->option_count = count;
    return inv_settings_check_known(self->given, self->parts.setting_count, self->options, count,
                                    error);
}

inv_status method_check(method *self, inv_error *error)
{
    if (self->training && !same_text(self->parts.partitioner, "tuned"))
        return INV_FAIL(error, "method \"%s\": only the partitioner \"tuned\" takes a training log",
                        self->name);
    if (!method_is_partitioned(self)) {
        inv_status status = check_engine_options(self, error);
        if (status != INV_OK)
            inv_error_prefix(error, "method \"%s\"", self->name);
        return status;
    }
    INV_TRY(
        inv_method_check(self->registry, &self->parts, self->options, &self->option_count, error));
    if (self->preset && (self->training || !is_its_preset(self)))
        self->preset = NULL;
    if (self->preset && !self->label && inv_preset_find(self->name) == self->preset)
        self->label = self->preset->label;
    return INV_OK;
}

/* The level that the engine, and each codec with kernels for several, is given. */
static inv_isa level_in_use(const method *self)
{
    inv_isa isa = inv_isa_known(self->isa, self->engine->newest_isa);
    for (size_t i = 0; i < INV_MAX_CODECS && self->parts.codecs[i]; i++) {
        const inv_codec *codec = (const inv_codec *)inv_registry_find(
            self->registry, INV_PLUGIN_CODEC, self->parts.codecs[i]);
        isa = codec && codec->specialize ? inv_isa_known(isa, codec->newest_isa) : isa;
    }
    return isa;
}

static void describe_training(const method *self, results *run, results_method *made)
{
    const char *slash = strrchr(self->training, '/');
    *APPEND(&run->memory, made->options, made->option_count) =
        (results_value){.name = "training", .text = slash ? slash + 1 : self->training};
    *APPEND(&run->memory, made->options, made->option_count) = (results_value){
        .name = "training_checksum", .text = results_hash_text(run, self->training_checksum)};
}

void method_describe(const method *self, results *run)
{
    const inv_engine *engine = self->engine;
    inv_engine_facts facts = {0};
    if (engine->describe)
        engine->describe(level_in_use(self), &facts);
    results_method *made = APPEND(&run->memory, run->methods, run->method_count);
    *made = (results_method){.name = self->name,
                             .label = self->label ? self->label : self->name,
                             .preset = self->preset ? self->preset->name : NULL,
                             .engine = engine->plugin.name,
                             .partitioner = self->parts.partitioner,
                             .tail = self->parts.tail,
                             .isa = facts.isa,
                             .lacks_freqs = !engine->decode_freqs && !engine->intersect_freqs,
                             .library = {NULL, facts.library, facts.version},
                             .sweep = {NULL, self->sweep_of, self->sweep.name, self->sweep.value}};
    if (engine->daat_only || !engine->has_daat)
        made->only_mode = query_modes[engine->daat_only ? INV_MODE_DAAT : INV_MODE_BLOCK];
    for (size_t i = 0; i < INV_MAX_CODECS && self->parts.codecs[i]; i++)
        *APPEND(&run->memory, made->codecs.at, made->codecs.count) = self->parts.codecs[i];
    for (size_t i = 0; i < self->option_count; i++)
        *APPEND(&run->memory, made->options, made->option_count) =
            (results_value){.name = self->options[i].name, .number = self->options[i].value};
    if (self->training)
        describe_training(self, run, made);
}
