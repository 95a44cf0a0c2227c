/* cJSON keeps no positions. It does keep items in the order of the text, so the place of the n-th
 * item is found by counting values through the text, which is known to be well-formed by then. */
#include "harness/support/json.h"

#include "base/hash.h"
#include "harness/support/input/text.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char blanks[] = " \t\r\n";

static void prefix_place(const json_file *file, const char *place, inv_error *error)
{
    size_t line = 1;
    size_t column = 1;
    for (const char *at = file->text; at < place; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 1 : column + ((*at & 0xC0) != 0x80);
    }
    inv_error_prefix(error, "%s:%zu:%zu", file->path, line, column);
}

static const char *skip_string(const char *at)
{
    for (at++; *at && *at != '"'; at++)
        at += *at == '\\' && at[1];
    return at + (*at == '"');
}

/* Where value `number` starts, or its key if it has one. */
static const char *find_value(const char *at, size_t number)
{
    const char *key = NULL;
    while (*(at += strspn(at, " \t\r\n,:]}"))) {
        const char *end = *at == '"'          ? skip_string(at)
                          : strchr("[{", *at) ? at + 1
                                              : at + strcspn(at, " \t\r\n,]}");
        if (*at == '"' && end[strspn(end, blanks)] == ':')
            key = at;
        else if (number-- == 0)
            return key ? key : at;
        else
            key = NULL;
        at = end;
    }
    return at;
}

/* Counts the items before `wanted`, and puts the steps that lead to it before `steps`. */
static bool find_item(const cJSON *item, const cJSON *wanted, size_t *number, char **steps)
{
    if (item == wanted)
        return true;
    ++*number;
    size_t index = 0;
    for (const cJSON *child = item->child; child; child = child->next, index++) {
        if (!find_item(child, wanted, number, steps))
            continue;
        char *longer = cJSON_IsArray(item) ? format_text("[%zu]%s", index, *steps)
                                           : format_text(".%.80s%s", child->string, *steps);
        free(*steps);
        *steps = longer;
        return true;
    }
    return false;
}

void json_locate(const json_file *file, const cJSON *item, inv_error *error)
{
    size_t number = 0;
    char *steps = allocate(1, 1);
    if (!find_item(file->root, item, &number, &steps))
        number = 0;
    if (*steps)
        inv_error_prefix(error, "%s", steps + (*steps == '.'));
    prefix_place(file, find_value(file->text, number), error);
    free(steps);
}

static int by_key(const void *left, const void *right)
{
    return strcmp((*(const cJSON *const *)left)->string, (*(const cJSON *const *)right)->string);
}

/* The later of two members with one key, or NULL. Sorts, since an object may be huge. */
static const cJSON *repeated_member(const cJSON *object)
{
    const cJSON **members = allocate((size_t)cJSON_GetArraySize(object), sizeof(const cJSON *));
    size_t count = 0;
    for (const cJSON *member = object->child; member; member = member->next)
        members[count++] = member;
    qsort((void *)members, count, sizeof(const cJSON *), by_key);
    const cJSON *repeated = NULL;
    for (size_t i = 1; i < count && !repeated; i++)
        if (by_key(members + i - 1, members + i) == 0)
            repeated = members[members[i] == json_member(object, members[i]->string) ? i - 1 : i];
    free((void *)members);
    return repeated;
}

static inv_status check_items(const json_file *file, const cJSON *item, inv_error *error)
{
    if (cJSON_IsNumber(item) && !isfinite(item->valuedouble))
        return JSON_FAIL(file, item, error, "the number is too large");
    const cJSON *repeated = cJSON_IsObject(item) ? repeated_member(item) : NULL;
    if (repeated)
        return JSON_FAIL(file, repeated, error, "the key is given twice");
    for (const cJSON *child = item->child; child; child = child->next)
        INV_TRY(check_items(file, child, error));
    return INV_OK;
}

/* Moves `*at` from a string's opening quote to its closing one, or to its fault. */
static const char *string_fault(const char **at)
{
    for (++*at; **at != '"'; ++*at) {
        if ((unsigned char)**at < ' ' && **at != '\t')
            return "a string is not closed";
        if (strncmp(*at, "\\u0000", 6) == 0)
            return "a string may not hold \\u0000";
        if (**at == '\\' && (!*++*at || !strchr("\"\\/bfnrtu", **at)))
            return "a backslash in a string must be doubled";
    }
    return NULL;
}

/* Moves `*at` to the first fault that cJSON would accept, or could not name. */
static const char *text_fault(const char **at, const char *end)
{
    for (long depth = 0; *at < end; ++*at) {
        char next = **at;
        depth += (next == '[' || next == '{') - (next == ']' || next == '}');
        const char *cause = next == '"' ? string_fault(at) : NULL;
        if (cause)
            return cause;
        if (depth > JSON_MAX_DEPTH)
            return "arrays and objects are nested more than 32 deep";
        if (next == '/' || next == '#')
            return "JSON has no comments";
        if (next == '\'' || (next & 0x80))
            return "text must stand in straight double quotes";
        if (next < ' ' && (!next || !strchr(blanks, next)))
            return "a control character";
        if (next == ',' && strspn(*at + 1 + strspn(*at + 1, blanks), "]}") > 0)
            return "a comma may not follow the last item";
    }
    return NULL;
}

/* `text` has a NUL at `size`. The file takes it over, even on failure. */
static inv_status json_parse(json_file *file, const char *path, char *text, size_t size,
                             inv_error *error)
{
    *file = (json_file){.path = format_text("%s", path), .text = text};
    const char *at = text;
    const char *cause = text_fault(&at, text + size);
    if (!cause) {
        file->root = cJSON_ParseWithOpts(text, &at, true);
        if (file->root)
            return check_items(file, file->root, error);
        cause = !text[strspn(text, blanks)] ? "the file is empty"
                : !at[strspn(at, blanks)]   ? "the text ends before its last bracket is closed"
                                            : "unexpected text; look for a missing or extra comma, "
                                              "colon, quote or bracket";
    }
    inv_error_set(error, "broken JSON: %s", cause);
    prefix_place(file, at, error);
    return INV_ERROR_INPUT;
}

inv_status json_load(json_file *file, const char *path, size_t limit, inv_error *error)
{
    *file = (json_file){0};
    inv_buffer text = {0};
    inv_status status = text_read_file(path, limit, &text, error);
    if (status == INV_OK)
        return json_parse(file, path, text.data, text.size, error);
    inv_buffer_free(&text);
    return status;
}

void json_free(json_file *file)
{
    cJSON_Delete(file->root);
    free(file->path);
    free(file->text);
    *file = (json_file){0};
}

inv_status json_write(const cJSON *root, inv_output *output, inv_error *error)
{
    char *text = cJSON_Print(root);
    if (!text)
        return INV_FAIL_MEMORY(error);
    size_t size = strlen(text);
    text[size] = '\n';
    inv_status status = inv_output_write(output, text, size + 1, error);
    free(text);
    return status;
}

inv_status json_save(const cJSON *root, const char *path, inv_error *error)
{
    inv_output output;
    INV_TRY(inv_output_open(&output, path, error));
    return inv_output_finish(&output, json_write(root, &output, error), error);
}

cJSON *json_member(const cJSON *object, const char *key)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

const char *json_string(const cJSON *object, const char *key)
{
    return cJSON_GetStringValue(json_member(object, key));
}

double json_number(const cJSON *object, const char *key)
{
    const cJSON *member = json_member(object, key);
    return member && cJSON_IsNumber(member) ? member->valuedouble : (double)NAN;
}

bool json_true(const cJSON *object, const char *key)
{
    return cJSON_IsTrue(json_member(object, key));
}

void json_add_text(cJSON *object, const char *key, const char *text)
{
    cJSON_AddItemToObject(object, key, text ? cJSON_CreateString(text) : cJSON_CreateNull());
}

uint64_t json_hash(const cJSON *item)
{
    char *text = cJSON_PrintUnformatted(item);
    uint64_t hash = text ? XXH3_64bits(text, strlen(text)) : 0;
    free(text);
    return hash;
}

cJSON *json_append_object(cJSON *array)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    return object;
}
