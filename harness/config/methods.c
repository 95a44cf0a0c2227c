/* Reads a config's methods. An object's keys beyond those below are options, and an option with an
 * array of values makes one method for each. */
#include "harness/config/methods.h"

#include "harness/config/parts.h"
#include "index/method/registry.h"

#include <stdlib.h>
#include <string.h>

const char *const config_method_keys[] = {"name",        "label",   "preset", "codecs",
                                          "partitioner", "tail",    "engine", "isa",
                                          "training",    "comment", NULL};

static bool has_method(const config *self, const char *name)
{
    for (size_t i = 0; i < self->method_count; i++)
        if (strcmp(self->methods[i]->name, name) == 0)
            return true;
    return false;
}

static inv_status add_method(config *self, const char *name, method **added, inv_error *error)
{
    if (has_method(self, name))
        return INV_FAIL(error, "two methods are named \"%s\"", name);
    if (self->method_count == CONFIG_MAX_ITEMS)
        return INV_FAIL(error, "a run has at most %d methods", CONFIG_MAX_ITEMS);
    *added = self->methods[self->method_count++] = method_create(self->registry, name);
    (*added)->isa = self->measure.isa;
    return INV_OK;
}

static inv_status add_at(config *self, const fields *in, const cJSON *item, const char *name,
                         method **added)
{
    inv_status status = add_method(self, name, added, in->error);
    field_locate(in, item, status);
    return status;
}

static inv_status finish_method(const config *self, method *made, inv_error *error)
{
    if (self->shares_tail)
        method_share_tail(made, self->tail);
    INV_TRY(method_fit_blocks(made, error));
    return method_check(made, error);
}

inv_status config_add_method(config *self, const char *name, inv_error *error)
{
    method *added = NULL;
    INV_TRY(add_method(self, name, &added, error));
    inv_status status = method_start_from(added, name, error);
    const inv_plugin *cutter = inv_registry_find(self->registry, INV_PLUGIN_PARTITIONER, name);
    if (status != INV_OK && cutter && inv_registry_file(self->registry, cutter))
        status = method_build_around(added, cutter, error);
    return status == INV_OK ? finish_method(self, added, error) : status;
}

/* Plugins of two kinds may share a name, and a preset may have it too. */
static inv_status add_plugin(config *self, const inv_plugin *plugin, inv_error *error)
{
    const char *name = plugin->name;
    if (has_method(self, name) || inv_preset_find(name))
        name = arena_keep(&self->memory,
                          format_text("%s-%s", name, inv_plugin_kind_name(plugin->kind)));
    method *added = NULL;
    INV_TRY(add_method(self, name, &added, error));
    INV_TRY(method_build_around(added, plugin, error));
    return finish_method(self, added, error);
}

static inv_status add_defaults(config *self, inv_error *error)
{
    /* Presets that came after the first release run only if they are named. */
    for (size_t i = 0; inv_preset_at(i) != inv_preset_find("simple16"); i++)
        INV_TRY(config_add_method(self, inv_preset_at(i)->name, error));
    const inv_plugin *plugin;
    for (size_t i = 0; (plugin = inv_registry_at(self->registry, i)); i++)
        if (inv_registry_file(self->registry, plugin))
            INV_TRY(add_plugin(self, plugin, error));
    return INV_OK;
}

static inv_status read_codecs(const fields *in, const cJSON *item, inv_method *parts)
{
    INV_TRY(field_array(in, item, 1));
    if (cJSON_GetArraySize(item) > INV_MAX_CODECS)
        return FIELD_FAIL(in, item, "a method has at most %d codecs", INV_MAX_CODECS);
    memset((void *)parts->codecs, 0, sizeof parts->codecs);
    size_t count = 0;
    for (const cJSON *codec = item->child; codec; codec = codec->next)
        INV_TRY(field_text(in, codec, &parts->codecs[count++]));
    return INV_OK;
}

/* A method starts from its preset or, if it names neither codecs nor an engine, from its name. */
static inv_status read_parts(const config *self, const fields *in, const cJSON *item, method *made)
{
    const cJSON *codecs = json_member(item, "codecs");
    const cJSON *engine = json_member(item, "engine");
    const cJSON *start = json_member(item, "preset");
    if (!start && !codecs && !engine)
        start = json_member(item, "name");
    const char *text = NULL;
    INV_TRY(field_text(in, start, &text));
    if (start)
        INV_TRY(field_locate(in, start, method_start_from(made, text, in->error)));
    INV_TRY(field_text(in, engine, &text));
    if (engine)
        INV_TRY(field_locate(in, engine, method_use_engine(made, text, in->error)));
    if (codecs)
        INV_TRY(read_codecs(in, codecs, &made->parts));
    INV_TRY(field_text(in, json_member(item, "partitioner"), &made->parts.partitioner));
    if (self->shares_tail && !json_member(item, "tail"))
        method_share_tail(made, self->tail);
    else if (cJSON_IsNull(json_member(item, "tail")))
        made->parts.tail = NULL;
    else
        INV_TRY(field_text(in, json_member(item, "tail"), &made->parts.tail));
    INV_TRY(field_locate(in, item, method_fit_blocks(made, in->error)));
    made->training_item = json_member(item, "training");
    INV_TRY(field_path(in, made->training_item, &made->training));
    INV_TRY(field_name(in, json_member(item, "label"), &made->label));
    text = inv_isa_name(made->isa);
    INV_TRY(field_text(in, json_member(item, "isa"), &text));
    return field_locate(in, json_member(item, "isa"), inv_isa_parse(text, &made->isa, in->error));
}

/* `value` stands in for the array of a sweep. */
static inv_status read_options(const fields *in, const cJSON *item, const cJSON *value,
                               method *made)
{
    for (const cJSON *member = item->child; member; member = member->next) {
        if (field_is_one_of(member->string, config_method_keys))
            continue;
        const cJSON *number = cJSON_IsArray(member) ? value : member;
        if (!number || !cJSON_IsNumber(number))
            return FIELD_FAIL(in, number, "expected a number, or an array of numbers to sweep");
        INV_TRY(field_locate(in, member,
                             method_set(made, member->string, number->valuedouble, in->error)));
    }
    return field_locate(in, item, method_check(made, in->error));
}

static inv_status add_swept(config *self, const fields *in, const cJSON *item, const char *name,
                            const cJSON *sweep)
{
    INV_TRY(field_array(in, sweep, 1));
    for (const cJSON *value = sweep->child; value; value = value->next) {
        const char *suffix =
            arena_keep(in->memory, format_text("%s=%.10g", sweep->string, value->valuedouble));
        method *made = NULL;
        const char *whole = arena_keep(in->memory, format_text("%s/%s", name, suffix));
        INV_TRY(add_at(self, in, value, whole, &made));
        INV_TRY(read_parts(self, in, item, made));
        if (made->label)
            made->label = arena_keep(in->memory, format_text("%s/%s", made->label, suffix));
        made->sweep_of = name;
        made->sweep = (inv_setting){sweep->string, value->valuedouble};
        INV_TRY(read_options(in, item, value, made));
        made->preset = NULL;
    }
    return INV_OK;
}

static inv_status add_described(config *self, const fields *in, const cJSON *item)
{
    const char *name = NULL;
    INV_TRY(field_name(in, json_member(item, "name"), &name));
    if (!name)
        return FIELD_FAIL(in, item, "a method needs a \"name\"");
    const cJSON *sweep = NULL;
    for (const cJSON *member = item->child; member; member = member->next) {
        if (!cJSON_IsArray(member) || field_is_one_of(member->string, config_method_keys))
            continue;
        if (sweep)
            return FIELD_FAIL(in, member, "a method sweeps one option at most");
        sweep = member;
    }
    if (sweep)
        return add_swept(self, in, item, name, sweep);
    method *made = NULL;
    INV_TRY(add_at(self, in, item, name, &made));
    INV_TRY(read_parts(self, in, item, made));
    return read_options(in, item, NULL, made);
}

inv_status config_read_methods(config *self, const fields *in, const cJSON *item)
{
    if (!item)
        return field_locate(in, NULL, add_defaults(self, in->error));
    INV_TRY(field_array(in, item, 1));
    for (const cJSON *entry = item->child; entry; entry = entry->next) {
        if (cJSON_IsObject(entry))
            INV_TRY(add_described(self, in, entry));
        else if (cJSON_IsString(entry))
            INV_TRY(
                field_locate(in, entry, config_add_method(self, entry->valuestring, in->error)));
        else
            return FIELD_FAIL(in, entry, "expected the name of a method, or an object");
    }
    return INV_OK;
}
