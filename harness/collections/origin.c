/* A record is told from another file by its "kind". */
#include "harness/collections/origin.h"

#include "harness/collections/ds2i.h"
#include "harness/text/text.h"

#include <stdlib.h>

enum { ORIGIN_FORMAT = 1, MAX_BYTES = 1 << 20 };

#define KIND "invbench collection"

cJSON *origin_create(void)
{
    cJSON *origin = cJSON_CreateObject();
    json_add_text(origin, "kind", KIND);
    cJSON_AddNumberToObject(origin, "format", ORIGIN_FORMAT);
    return origin;
}

bool origin_exists(const char *base)
{
    static const char mark[] = "\"" KIND "\"";
    char *path = ds2i_path(base, "json");
    stream in;
    inv_error ignored;
    bool exists = text_open(&in, path, NULL, &ignored) == INV_OK &&
                  stream_fill(&in, MAX_BYTES, &ignored) == INV_OK && in.ended &&
                  memmem(in.at, stream_buffered(&in), mark, sizeof mark - 1);
    stream_close(&in);
    free(path);
    return exists;
}

inv_status origin_load(const char *base, json_file *origin, inv_error *error)
{
    *origin = (json_file){0};
    if (!origin_exists(base))
        return INV_OK;
    char *path = ds2i_path(base, "json");
    inv_status status = json_load(origin, path, MAX_BYTES, error);
    free(path);
    if (status == INV_OK && json_number(origin->root, "format") != ORIGIN_FORMAT)
        return JSON_FAIL(origin, json_member(origin->root, "format"), error,
                         "this version of invbench reads format %d only", ORIGIN_FORMAT);
    return status;
}
