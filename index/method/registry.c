/* The registry: checks plugins, built in or loaded, and finds them by name. */
#include "index/method/registry.h"

#include "base/bits.h"
#include "base/buffer.h"
#include "base/error.h"
#include "index/method/built_in.h"
#include "index/method/needs.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct entry {
    inv_any_plugin any;
    char *file; /* or NULL */
} entry;

struct inv_registry {
    inv_buffer plugins; /* entry *, so that each stays where it is */
    inv_buffer handles; /* void *, from dlopen */
    bool vouches;
    inv_trace *trace;
};

const char *inv_plugin_kind_name(inv_plugin_kind kind)
{
    return kind == INV_PLUGIN_CODEC    ? "codec"
           : kind == INV_PLUGIN_ENGINE ? "engine"
                                       : "partitioner";
}

static bool is_name(const char *name)
{
    size_t length = name ? strlen(name) : 0;
    return length > 0 && length < 64 &&
           strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.+-") ==
               length;
}

static const char *missing_codec_hook(const inv_codec *codec)
{
    bool trains = codec->train_begin || codec->train_add || codec->train_end;
    return !codec->bound                              ? "bound"
           : !codec->encode                           ? "encode"
           : !codec->decode                           ? "decode"
           : codec->read && !codec->seek              ? "seek"
           : codec->seek && !codec->read              ? "read"
           : trains && !codec->train_begin            ? "train_begin"
           : trains && !codec->train_add              ? "train_add"
           : trains && !codec->train_end              ? "train_end"
           : (trains || codec->close) && !codec->open ? "open"
           : codec->open && !codec->close             ? "close"
                                                      : NULL;
}

static const char *missing_engine_hook(const inv_engine *engine)
{
    return !engine->build   ? "build"
           : !engine->open  ? "open"
           : !engine->close ? "close"
           : !engine->size  ? "size"
                            : NULL;
}

static inv_status check_options(const inv_option *options, inv_error *error)
{
    for (size_t i = 0; options && options[i].name; i++) {
        const inv_option *option = &options[i];
        if (i == INV_MAX_OPTIONS)
            return INV_FAIL_PLUGIN(error, "it has more than %d options", INV_MAX_OPTIONS);
        if (!is_name(option->name) || !option->help)
            return INV_FAIL_PLUGIN(error, "its option %zu needs a plain name and a help text",
                                   i + 1);
        if (!(option->least <= option->initial && option->initial <= option->most))
            return INV_FAIL_PLUGIN(error, "its option \"%s\" starts out of range", option->name);
    }
    return INV_OK;
}

static inv_status check_codec(inv_codec *codec, inv_error *error)
{
    if (codec->over_write > INV_SLACK)
        return INV_FAIL_PLUGIN(error, "its over_write is above INV_SLACK, %d", INV_SLACK);
    if (codec->over_read > INV_READ_MARGIN)
        return INV_FAIL_PLUGIN(error, "its over_read is above INV_READ_MARGIN, %d",
                               INV_READ_MARGIN);
    if ((codec->flags & INV_CODEC_BIT_VECTOR) && !(codec->flags & INV_CODEC_DOCS_UNIVERSE))
        return INV_FAIL_PLUGIN(error, "INV_CODEC_BIT_VECTOR needs INV_CODEC_DOCS_UNIVERSE");
    return inv_needs_check(codec, error);
}

static inv_status check_plugin(const inv_registry *registry, inv_any_plugin *any, inv_error *error)
{
    const inv_plugin *plugin = &any->plugin;
    const char *missing = plugin->kind == INV_PLUGIN_CODEC    ? missing_codec_hook(&any->codec)
                          : plugin->kind == INV_PLUGIN_ENGINE ? missing_engine_hook(&any->engine)
                          : !any->partitioner.partition       ? "partition"
                                                              : NULL;
    if (missing)
        return INV_FAIL_PLUGIN(error, "it lacks the hook \"%s\"", missing);
    if (inv_registry_find(registry, plugin->kind, plugin->name))
        return INV_FAIL_PLUGIN(error, "there is already a %s of that name",
                               inv_plugin_kind_name(plugin->kind));
    INV_TRY(check_options(plugin->options, error));
    return plugin->kind == INV_PLUGIN_CODEC ? check_codec(&any->codec, error) : INV_OK;
}

/* Nothing past the ABI version can be trusted until that is known to be ours. */
static inv_status check_header(const inv_plugin *plugin, inv_error *error)
{
    if (plugin->abi_version != INV_ABI_VERSION)
        return INV_FAIL_PLUGIN(error,
                               "a plugin has ABI version %u, and this invbench has %d; rebuild it "
                               "against this plugin.h",
                               plugin->abi_version, INV_ABI_VERSION);
    if (plugin->struct_size < sizeof *plugin || plugin->kind < INV_PLUGIN_CODEC ||
        plugin->kind > INV_PLUGIN_ENGINE)
        return INV_FAIL_PLUGIN(error, "a plugin's header is not from INV_CODEC, INV_PARTITIONER or "
                                      "INV_ENGINE");
    if (!is_name(plugin->name) || !plugin->summary)
        return INV_FAIL_PLUGIN(error, "a plugin needs a summary, and a name of 1 to 63 letters, "
                                      "digits, \"_\", \".\", \"+\" or \"-\"");
    return INV_OK;
}

static void free_entry(entry *added)
{
    free(added->file);
    free(added);
}

static inv_status add(inv_registry *registry, const inv_plugin *plugin, const char *file,
                      inv_error *error)
{
    INV_TRY(check_header(plugin, error));
    entry *copy = calloc(1, sizeof *copy);
    if (!copy)
        return INV_FAIL_MEMORY(error);
    memcpy(copy, plugin, INV_MIN(plugin->struct_size, sizeof copy->any));
    copy->file = file ? strdup(file) : NULL;
    inv_status status =
        file && !copy->file ? INV_FAIL_MEMORY(error) : check_plugin(registry, &copy->any, error);
    if (status == INV_OK)
        status = inv_buffer_append(&registry->plugins, &copy, sizeof(entry *), error);
    if (status != INV_OK) {
        inv_error_prefix(error, "%s \"%s\"", inv_plugin_kind_name(plugin->kind), plugin->name);
        free_entry(copy);
    }
    return status;
}

inv_status inv_registry_add(inv_registry *registry, const inv_plugin *plugin, inv_error *error)
{
    return add(registry, plugin, NULL, error);
}

static void keep_plugins(inv_registry *registry, size_t bytes)
{
    while (registry->plugins.size > bytes) {
        registry->plugins.size -= sizeof(entry *);
        free_entry(*(entry **)inv_buffer_end(&registry->plugins));
    }
}

static inv_status add_exported(inv_registry *registry, void *handle, const char *file,
                               inv_error *error)
{
    const inv_plugin *const *plugins = dlsym(handle, "inv_plugins");
    if (!plugins || !*plugins)
        return INV_FAIL_PLUGIN(error, "it exports no plugins; list them with INV_EXPORT_PLUGINS");
    for (; *plugins; plugins++)
        INV_TRY(add(registry, *plugins, file, error));
    return inv_buffer_append(&registry->handles, &handle, sizeof handle, error);
}

inv_status inv_registry_load(inv_registry *registry, const char *path, inv_error *error)
{
    /* Given a bare name, dlopen would search the system's folders and not this one. */
    char *absolute = realpath(path, NULL);
    if (!absolute)
        return INV_FAIL_ERRNO(error, "%s: cannot load the plugin", path);
    void *handle = dlopen(absolute, RTLD_NOW | RTLD_LOCAL);
    free(absolute);
    if (!handle)
        return INV_FAIL_PLUGIN(error, "%s: cannot load the plugin: %s", path, dlerror());
    size_t before = registry->plugins.size;
    inv_status status = add_exported(registry, handle, path, error);
    if (status != INV_OK) {
        inv_error_prefix(error, "%s", path);
        keep_plugins(registry, before);
        dlclose(handle);
    }
    return status;
}

inv_status inv_registry_create(inv_registry **registry, inv_error *error)
{
    *registry = calloc(1, sizeof **registry);
    inv_status status = *registry ? INV_OK : INV_FAIL_MEMORY(error);
    inv_any_plugin built_in;
    for (size_t i = 0; status == INV_OK && inv_built_in_at(i, &built_in); i++)
        status = inv_registry_add(*registry, &built_in.plugin, error);
    if (status != INV_OK) {
        inv_registry_destroy(*registry);
        *registry = NULL;
    }
    return status;
}

void inv_registry_destroy(inv_registry *registry)
{
    if (!registry)
        return;
    keep_plugins(registry, 0);
    for (size_t i = 0; i < registry->handles.size / sizeof(void *); i++)
        dlclose(((void **)registry->handles.data)[i]);
    inv_buffer_free(&registry->plugins);
    inv_buffer_free(&registry->handles);
    free(registry);
}

const inv_plugin *inv_registry_at(const inv_registry *registry, size_t number)
{
    if (number >= registry->plugins.size / sizeof(entry *))
        return NULL;
    return &((entry **)registry->plugins.data)[number]->any.plugin;
}

const inv_plugin *inv_registry_find(const inv_registry *registry, inv_plugin_kind kind,
                                    const char *name)
{
    const inv_plugin *plugin;
    for (size_t i = 0; (plugin = inv_registry_at(registry, i)); i++)
        if (plugin->kind == kind && strcmp(plugin->name, name) == 0)
            break;
    return plugin;
}

const char *inv_registry_file(const inv_registry *registry, const inv_plugin *plugin)
{
    const inv_plugin *found = inv_registry_find(registry, plugin->kind, plugin->name);
    return found ? ((const entry *)found)->file : NULL;
}

void inv_registry_vouch(inv_registry *registry)
{
    registry->vouches = true;
}

bool inv_registry_vouches(const inv_registry *registry)
{
    return registry->vouches;
}

void inv_registry_set_trace(inv_registry *registry, inv_trace *trace)
{
    registry->trace = trace;
}

inv_trace *inv_registry_trace(const inv_registry *registry)
{
    return registry->trace;
}
