/* Reads a config's methods. An object's keys beyond those below are options, and an option with an
 * array of values makes one method for each. */
#include "harness/config/methods.h"

#include "base/suggest.h"

#include <stdlib.h>
#include <string.h>

static const char *const keys[] = {"name", "label",  "preset", "codecs",  "partitioner",
                                   "tail", "engine", "isa",    "comment", NULL};

static inv_status add_method(config *self, const fields *in, const cJSON *item, const char *name,
                             method **added)
{
    for (size_t i = 0; i < self->method_count; i++)
        if (strcmp(self->methods[i]->name, name) == 0)
            return FIELD_FAIL(in, item, "two methods are named \"%s\"", name);
    if (self->method_count == CONFIG_MAX_ITEMS)
        return FIELD_FAIL(in, item, "a run has at most %d methods", CONFIG_MAX_ITEMS);
    *added = self->methods[self->method_count++] = method_create(self->registry, name);
    (*added)->isa = self->measure.isa;
    return INV_OK;
}

static inv_status add_named(config *self, const fields *in, const cJSON *item, const char *name)
{
    method *added = NULL;
    INV_TRY(add_method(self, in, item, name, &added));
    INV_TRY(field_locate(in, item, method_start_from(added, name, in->error)));
    if (self->shares_tail)
        method_share_tail(added, self->tail);
    return field_locate(in, item, method_check(added, in->error));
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
    INV_TRY(field_name(in, json_member(item, "label"), &made->label));
    text = inv_isa_name(made->isa);
    INV_TRY(field_text(in, json_member(item, "isa"), &text));
    return field_locate(in, json_member(item, "isa"), inv_isa_parse(text, &made->isa, in->error));
}

/* Finds a mistyped key before the method is judged without it. */
static inv_status check_keys(const config *self, const fields *in, const cJSON *item)
{
    for (const cJSON *member = item->child; member; member = member->next) {
        inv_suggestion suggestion = {.typed = member->string};
        bool known = field_is_one_of(member->string, keys);
        for (const char *const *key = keys; *key; key++)
            inv_suggestion_offer(&suggestion, *key);
        for (size_t i = 0; i == 0 || inv_registry_at(self->registry, i - 1); i++) {
            const inv_option *option =
                i ? inv_registry_at(self->registry, i - 1)->options : inv_method_options();
            for (; option && option->name; option++) {
                known |= strcmp(option->name, member->string) == 0;
                inv_suggestion_offer(&suggestion, option->name);
            }
        }
        if (!known) {
            inv_error_set(in->error, "unknown key \"%.80s\"", member->string);
            inv_suggestion_append(&suggestion, in->error);
            return field_locate(in, member, INV_ERROR_INPUT);
        }
    }
    return INV_OK;
}

/* `value` stands in for the array of a sweep. */
static inv_status read_options(const fields *in, const cJSON *item, const cJSON *value,
                               method *made)
{
    for (const cJSON *member = item->child; member; member = member->next) {
        if (field_is_one_of(member->string, keys))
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
        INV_TRY(add_method(self, in, value,
                           arena_keep(in->memory, format_text("%s/%s", name, suffix)), &made));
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
    INV_TRY(check_keys(self, in, item));
    const char *name = NULL;
    INV_TRY(field_name(in, json_member(item, "name"), &name));
    if (!name)
        return FIELD_FAIL(in, item, "a method needs a \"name\"");
    const cJSON *sweep = NULL;
    for (const cJSON *member = item->child; member; member = member->next) {
        if (!cJSON_IsArray(member) || field_is_one_of(member->string, keys))
            continue;
        if (sweep)
            return FIELD_FAIL(in, member, "a method sweeps one option at most");
        sweep = member;
    }
    if (sweep)
        return add_swept(self, in, item, name, sweep);
    method *made = NULL;
    INV_TRY(add_method(self, in, item, name, &made));
    INV_TRY(read_parts(self, in, item, made));
    return read_options(in, item, NULL, made);
}

inv_status config_read_methods(config *self, const fields *in, const cJSON *item)
{
    /* Presets that came after the first release run only if they are named. */
    for (size_t i = 0; !item && inv_preset_at(i) != inv_preset_find("simple16"); i++)
        INV_TRY(add_named(self, in, NULL, inv_preset_at(i)->name));
    if (!item)
        return INV_OK;
    INV_TRY(field_array(in, item, 1));
    for (const cJSON *entry = item->child; entry; entry = entry->next) {
        if (cJSON_IsObject(entry))
            INV_TRY(add_described(self, in, entry));
        else if (cJSON_IsString(entry))
            INV_TRY(add_named(self, in, entry, entry->valuestring));
        else
            return FIELD_FAIL(in, entry, "expected the name of a method, or an object");
    }
    return INV_OK;
}
