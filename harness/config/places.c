/* The keys of a method include the options of every plugin. */
#include "harness/config/places.h"

#include "base/suggest.h"
#include "harness/config/collections.h"
#include "harness/config/methods.h"

#include <string.h>

static const char *const top_keys[] = {"name",     "plugins",     "collections", "methods",
                                       "baseline", "experiments", "measure",     "$schema",
                                       "tail",     "ranking",     NULL};

typedef enum level { TOP, MEASURE, RANKING, METHOD, COLLECTION, GENERATOR, LOG } level;

static const struct {
    level parent;
    const char *key; /* of the parent, whose value is one such object or an array of them */
    const char *const *keys;
    const char *where;
} levels[] = {
    [TOP] = {TOP, NULL, top_keys, "at the top of the config"},
    [MEASURE] = {TOP, "measure", config_measure_keys, "in \"measure\""},
    [RANKING] = {TOP, "ranking", config_ranking_keys, "in \"ranking\""},
    [METHOD] = {TOP, "methods", config_method_keys, "in an item of \"methods\""},
    [COLLECTION] = {TOP, "collections", config_collection_keys, "in an item of \"collections\""},
    [GENERATOR] = {COLLECTION, "synthetic", config_generator_keys,
                   "in a collection's \"synthetic\""},
    [LOG] = {COLLECTION, "queries", config_log_keys, "in an item of a collection's \"queries\""},
};

/* Offers each of the level's keys too. */
static bool belongs(const config *self, level place, inv_suggestion *key)
{
    bool known =
        strcmp(key->typed, "comment") == 0 || field_is_one_of(key->typed, levels[place].keys);
    for (const char *const *own = levels[place].keys; *own; own++)
        inv_suggestion_offer(key, *own);
    for (size_t i = 0; place == METHOD && (i == 0 || inv_registry_at(self->registry, i - 1)); i++) {
        const inv_option *option =
            i ? inv_registry_at(self->registry, i - 1)->options : inv_method_options();
        for (; option && option->name; option++) {
            known |= strcmp(option->name, key->typed) == 0;
            inv_suggestion_offer(key, option->name);
        }
    }
    return known;
}

static inv_status check_key(const config *self, const fields *in, level place, const cJSON *member)
{
    inv_suggestion suggestion = {.typed = member->string};
    if (belongs(self, place, &suggestion))
        return INV_OK;
    inv_error_set(in->error, "unknown key \"%.80s\"", member->string);
    bool placed = false;
    for (level other = TOP; other <= LOG; other++) {
        if (!belongs(self, other, &(inv_suggestion){.typed = member->string}))
            continue;
        inv_error_append(in->error, "%s %s", placed ? " or" : " here; it belongs",
                         levels[other].where);
        placed = true;
    }
    if (!placed)
        inv_suggestion_append(&suggestion, in->error);
    return field_locate(in, member, INV_ERROR_INPUT);
}

/* What is no object is left to the reader of its key. */
static inv_status check_object(const config *self, const fields *in, level place, const cJSON *item)
{
    if (!item || !cJSON_IsObject(item))
        return INV_OK;
    for (const cJSON *member = item->child; member; member = member->next)
        INV_TRY(check_key(self, in, place, member));
    for (level inner = MEASURE; inner <= LOG; inner++) {
        const cJSON *value =
            levels[inner].parent == place ? json_member(item, levels[inner].key) : NULL;
        INV_TRY(check_object(self, in, inner, value));
        for (const cJSON *entry = value && cJSON_IsArray(value) ? value->child : NULL; entry;
             entry = entry->next)
            INV_TRY(check_object(self, in, inner, entry));
    }
    return INV_OK;
}

inv_status config_check_keys(const config *self, const fields *in)
{
    const cJSON *root = self->file.root;
    return cJSON_IsObject(root) ? check_object(self, in, TOP, root)
                                : field_object(in, root, top_keys);
}
