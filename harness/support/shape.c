/* An array is reached as a `list`, whatever the type of its items. */
#include "harness/support/shape.h"

#include <math.h>
#include <string.h>

typedef struct list {
    char *at;
    size_t count;
} list;

typedef struct entry {
    const cJSON *source;
    const char *key;
} entry;

static const struct {
    int json_type;
    const char *name;
} types[] = {[SHAPE_TEXT] = {cJSON_String, "a string"},
             [SHAPE_NUMBER] = {cJSON_Number, "a number"},
             [SHAPE_FLAG] = {cJSON_True | cJSON_False, "true or false"},
             [SHAPE_JSON] = {~0, "a value"},
             [SHAPE_TEXTS] = {cJSON_Array, "an array"},
             [SHAPE_NUMBERS] = {cJSON_Array, "an array"},
             [SHAPE_OBJECT] = {cJSON_Object, "an object"},
             [SHAPE_ARRAY] = {cJSON_Array, "an array"},
             [SHAPE_MAP] = {cJSON_Object, "an object"}};

/* What one item of an array or a map is. */
static shape_member item_of(const shape_member *array)
{
    if (array->type == SHAPE_TEXTS)
        return (shape_member){.type = SHAPE_TEXT, .inner_size = sizeof(char *)};
    if (array->type == SHAPE_NUMBERS)
        return (shape_member){.type = SHAPE_NUMBER, .inner_size = sizeof(double)};
    return (shape_member){
        .type = SHAPE_OBJECT, .inner = array->inner, .inner_size = array->inner_size};
}

static inv_status read_value(const shape_member *member, const json_file *file, const cJSON *value,
                             void *place, arena *memory, inv_error *error)
{
    bool fits = !value || value->type & types[member->type].json_type ||
                (member->type == SHAPE_OBJECT && !*member->inner->key);
    if (!fits && !(member->flags & SHAPE_IF_IT_FITS))
        return JSON_FAIL(file, value, error, "%s is needed here", types[member->type].name);
    value = fits ? value : NULL;
    if (member->type == SHAPE_TEXT)
        *(const char **)place = value ? value->valuestring : NULL;
    else if (member->type == SHAPE_NUMBER)
        *(double *)place = value ? value->valuedouble : (double)NAN;
    else if (member->type == SHAPE_FLAG)
        *(bool *)place = cJSON_IsTrue(value);
    else if (member->type == SHAPE_JSON)
        *(const cJSON **)place = value;
    if (member->type <= SHAPE_OBJECT && member->type != SHAPE_TEXTS &&
        member->type != SHAPE_NUMBERS)
        return member->inner ? shape_read(member->inner, file, value, place, memory, error)
                             : INV_OK;
    list items = {0};
    shape_member each = item_of(member);
    for (const cJSON *item = value ? value->child : NULL; item; item = item->next) {
        items.at = arena_grow(memory, items.at, items.count, each.inner_size);
        void *added = items.at + each.inner_size * items.count++;
        INV_TRY(read_value(&each, file, item, added, memory, error));
        if (member->type == SHAPE_MAP)
            memcpy(added, &(entry){item, item->string}, sizeof(entry));
    }
    memcpy(place, &items, sizeof items);
    return INV_OK;
}

inv_status shape_read(const shape_member *table, const json_file *file, const cJSON *item,
                      void *object, arena *memory, inv_error *error)
{
    *(const cJSON **)object = item;
    for (const shape_member *member = table; member->key; member++) {
        const cJSON *value = *member->key ? json_member(item, member->key) : item;
        bool required = item && member->flags & SHAPE_REQUIRED;
        if (required && !value)
            return JSON_FAIL(file, item, error, "\"%s\" is missing", member->key);
        INV_TRY(read_value(member, file, cJSON_IsNull(value) && !required ? NULL : value,
                           (char *)object + member->offset, memory, error));
    }
    return INV_OK;
}

static bool is_empty(const cJSON *value)
{
    return cJSON_IsNumber(value) ? value->valuedouble == 0
                                 : !value->child && !cJSON_IsString(value) && !cJSON_IsTrue(value);
}

static cJSON *write_value(const shape_member *member, const void *place, bool sources)
{
    const char *text = member->type == SHAPE_TEXT ? *(const char *const *)place : NULL;
    if (member->type == SHAPE_TEXT)
        return text ? cJSON_CreateString(text) : cJSON_CreateNull();
    if (member->type == SHAPE_NUMBER)
        return isfinite(*(const double *)place) ? cJSON_CreateNumber(*(const double *)place)
                                                : cJSON_CreateNull();
    if (member->type == SHAPE_FLAG)
        return cJSON_CreateBool(*(const bool *)place);
    if (member->type == SHAPE_JSON) {
        cJSON *copy = cJSON_Duplicate(*(const cJSON *const *)place, true);
        return copy ? copy : cJSON_CreateNull();
    }
    if (member->type == SHAPE_OBJECT)
        return shape_write(member->inner, place, sources);
    list items;
    memcpy(&items, place, sizeof items);
    shape_member each = item_of(member);
    cJSON *all = member->type == SHAPE_MAP ? cJSON_CreateObject() : cJSON_CreateArray();
    for (size_t i = 0; i < items.count; i++) {
        entry head = {0};
        const char *item = items.at + i * each.inner_size;
        memcpy(&head, item, each.inner ? sizeof head : 0);
        cJSON *value = sources && head.source ? cJSON_Duplicate(head.source, true)
                                              : write_value(&each, item, sources);
        if (member->type == SHAPE_MAP)
            cJSON_AddItemToObject(all, head.key, value);
        else
            cJSON_AddItemToArray(all, value);
    }
    return all;
}

cJSON *shape_write(const shape_member *table, const void *object, bool sources)
{
    const cJSON *source = sources ? *(const cJSON *const *)object : NULL;
    cJSON *made = source ? cJSON_Duplicate(source, true) : cJSON_CreateObject();
    bool written = false;
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every SHAPE_OBJECT has a table
    for (const shape_member *member = table; member->key; member++) {
        cJSON *value = write_value(member, (const char *)object + member->offset, sources);
        bool empty = is_empty(value);
        if (!*member->key && (!empty || !member[1].key)) {
            cJSON_Delete(made);
            return value;
        }
        if (member == table && *member->key && member->flags & SHAPE_REQUIRED && empty && !source) {
            cJSON_Delete(value);
            cJSON_Delete(made);
            return cJSON_CreateNull();
        }
        bool had = json_member(made, member->key) != NULL;
        written = member->flags & SHAPE_WITH_PREVIOUS ? written
                  : member->flags & SHAPE_OPTIONAL    ? !empty
                                                      : *member->key && (had || !empty || !source);
        if (written && had) {
            cJSON_ReplaceItemInObjectCaseSensitive(made, member->key, value);
        } else if (written) {
            cJSON_AddItemToObject(made, member->key, value);
        } else {
            cJSON_DeleteItemFromObjectCaseSensitive(made, member->key);
            cJSON_Delete(value);
        }
    }
    return made;
}
