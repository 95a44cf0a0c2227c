/* Changes one value of a JSON text at a time. Changes to its bytes alone nearly always break the
 * syntax, and never reach what comes after the parser. */
#include "base/random.h"
#include "harness/support/json.h"

#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

typedef struct place {
    cJSON *parent, *item;
    uint32_t seen;
} place;

/* Every value below `parent` is equally likely. */
static void pick(cJSON *parent, inv_random *random, place *chosen)
{
    for (cJSON *item = parent->child; item; item = item->next) {
        if (inv_random_below(random, ++chosen->seen) == 0)
            *chosen = (place){parent, item, chosen->seen};
        pick(item, random, chosen);
    }
}

static cJSON *awkward_value(inv_random *random)
{
    static const char *const values[] = {
        "null",       "true",         "0",        "-1",
        "1",          "0.5",          "7",        "4294967295",
        "4294967296", "1e19",         "1e308",    "-1e308",
        "1e-320",     "\"\"",         "\"%s%n\"", "\"../\\n\\\"é\"",
        "[]",         "[1,\"a\",[]]", "{}"};
    return cJSON_Parse(values[inv_random_below(random, INV_COUNT(values))]);
}

/* libFuzzer's own changes bring in the words that the target compares with. */
static cJSON *mutated_text(const char *text)
{
    char changed[128] = "";
    size_t size = strnlen(text, sizeof changed - 1);
    memcpy(changed, text, size);
    changed[LLVMFuzzerMutate((uint8_t *)changed, size, sizeof changed - 1)] = '\0';
    return cJSON_CreateString(changed);
}

static void mutate(place at, const cJSON *other, inv_random *random)
{
    uint32_t kind = inv_random_below(random, 6);
    cJSON *value = kind == 0 && cJSON_IsString(at.item) ? mutated_text(at.item->valuestring)
                   : kind <= 2                          ? awkward_value(random)
                                                        : cJSON_Duplicate(other, true);
    if (kind == 3) {
        cJSON_Delete(value);
        cJSON_Delete(cJSON_DetachItemViaPointer(at.parent, at.item));
    } else if (kind == 4) {
        cJSON_AddItemToObject(at.parent, other->string ? other->string : "name", value);
    } else if (cJSON_IsObject(at.parent)) {
        cJSON_AddItemToObject(at.parent, at.item->string, value);
        cJSON_Delete(cJSON_DetachItemViaPointer(at.parent, at.item));
    } else {
        cJSON_ReplaceItemViaPointer(at.parent, at.item, value);
    }
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    inv_random random = {seed};
    cJSON *root = seed % 4 ? cJSON_ParseWithLength((const char *)data, size) : NULL;
    place places[2] = {0};
    for (size_t i = 0; root && i < INV_COUNT(places); i++)
        pick(root, &random, &places[i]);
    char *text = NULL;
    if (places[0].item && places[1].item) {
        mutate(places[0], places[1].item, &random);
        text = cJSON_PrintUnformatted(root);
    }
    size_t length = text ? strlen(text) : 0;
    bool fits = text && length < room;
    if (fits)
        memcpy(data, text, length + 1);
    free(text);
    cJSON_Delete(root);
    return fits ? length : LLVMFuzzerMutate(data, size, room);
}
