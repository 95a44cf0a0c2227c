/* A record is told from another file by its "kind". */
#include "harness/collections/origin.h"

#include "harness/collections/ds2i.h"
#include "harness/support/input/text.h"

#include <stdlib.h>
#include <string.h>

enum { ORIGIN_FORMAT = 1, MAX_BYTES = 1 << 20 };

#define KIND "invbench collection"

cJSON *origin_create(void)
{
    cJSON *origin = cJSON_CreateObject();
    json_add_text(origin, "kind", KIND);
    cJSON_AddNumberToObject(origin, "format", ORIGIN_FORMAT);
    return origin;
}

void origin_add_caveat(cJSON *origin, const char *text)
{
    if (!cJSON_IsArray(json_member(origin, "caveats"))) {
        cJSON_DeleteItemFromObjectCaseSensitive(origin, "caveats");
        cJSON_AddArrayToObject(origin, "caveats");
    }
    cJSON *caveats = json_member(origin, "caveats");
    for (const cJSON *item = caveats->child; item; item = item->next)
        if (cJSON_IsString(item) && strcmp(item->valuestring, text) == 0)
            return;
    cJSON_AddItemToArray(caveats, cJSON_CreateString(text));
}

static bool mentions_kind(const char *path)
{
    static const char mark[] = "\"" KIND "\"";
    stream in;
    inv_error ignored;
    bool mentions = text_open(&in, path, NULL, &ignored) == INV_OK &&
                    stream_fill(&in, MAX_BYTES, &ignored) == INV_OK && in.ended &&
                    memmem(in.at, stream_buffered(&in), mark, sizeof mark - 1);
    stream_close(&in);
    return mentions;
}

inv_status origin_load(const char *base, json_file *origin, inv_error *error)
{
    *origin = (json_file){0};
    char *path = ds2i_path(base, "json");
    inv_status status = mentions_kind(path) ? json_load(origin, path, MAX_BYTES, error) : INV_OK;
    free(path);
    INV_TRY(status);
    const char *kind = json_string(origin->root, "kind");
    if (!kind || strcmp(kind, KIND) != 0)
        json_free(origin); /* results.json, for one, quotes such records */
    else if (json_number(origin->root, "format") != ORIGIN_FORMAT)
        return JSON_FAIL(origin, json_member(origin->root, "format"), error,
                         "this version of invbench reads format %d only", ORIGIN_FORMAT);
    return INV_OK;
}

bool origin_exists(const char *base)
{
    json_file origin;
    bool exists = origin_load(base, &origin, &(inv_error){0}) == INV_OK && origin.root;
    json_free(&origin);
    return exists;
}
