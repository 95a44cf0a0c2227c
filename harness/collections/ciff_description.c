/* Another program's file may claim such a description, so only keys of the right type are kept. */
#include "harness/collections/ciff.h"

#include "harness/support/wording.h"

#include <math.h>
#include <stdlib.h>

/* The number is the version of what follows. */
#define MARK "invbench export 1: "

enum { MAX_BYTES = 1 << 16 };

static bool is_plain(const cJSON *item)
{
    if (!cJSON_IsString(item))
        return cJSON_IsTrue(item) || (cJSON_IsNumber(item) && isfinite(item->valuedouble));
    char *printable = wording_printable(item->valuestring);
    bool same = strcmp(printable, item->valuestring) == 0;
    free(printable);
    return same;
}

static bool is_plain_key(const char *key)
{
    return !key[strspn(key, "abcdefghijklmnopqrstuvwxyz_")];
}

static cJSON *copy_record(const cJSON *from)
{
    static const struct {
        const char *key;
        int type;
    } members[] = {{"tokenizer", cJSON_String}, {"stemmer", cJSON_String},
                   {"synthetic", cJSON_Object}, {"reordered", cJSON_Object},
                   {"caveats", cJSON_Array},    {"lacks", cJSON_Object}};
    cJSON *record = cJSON_CreateObject();
    for (size_t i = 0; i < INV_COUNT(members); i++) {
        const cJSON *member = json_member(from, members[i].key);
        if (!member || member->type != members[i].type ||
            (cJSON_IsString(member) && !is_plain(member)))
            continue;
        cJSON *copy = cJSON_Duplicate(member, false);
        for (const cJSON *item = member->child; item; item = item->next)
            if (is_plain(item) &&
                (!item->string || (is_plain_key(item->string) && !json_member(copy, item->string))))
                cJSON_AddItemToArray(copy, cJSON_Duplicate(item, false));
        cJSON_AddItemToObject(record, members[i].key, copy);
    }
    return record;
}

char *ciff_describe(const cJSON *origin, cJSON *lacks)
{
    cJSON *record = copy_record(origin);
    cJSON_DeleteItemFromObjectCaseSensitive(record, "lacks");
    cJSON_AddItemToObject(record, "lacks", lacks);
    char *json = cJSON_PrintUnformatted(record);
    char *description = format_text(MARK "%s", json);
    free(json);
    cJSON_Delete(record);
    return description;
}

cJSON *ciff_parse_description(span description)
{
    if (!span_starts(description, MARK) || description.size > MAX_BYTES)
        return NULL;
    span json = span_from(description, strlen(MARK));
    cJSON *parsed = cJSON_ParseWithLength(json.at, json.size);
    cJSON *record = parsed ? copy_record(parsed) : NULL;
    cJSON_Delete(parsed);
    return record;
}
