/* Checks the type and range of one value at a time. */
#include "harness/support/fields.h"

#include "base/suggest.h"
#include "harness/support/number.h"
#include "harness/support/paths.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PATH_BYTES = 4096 };

static const uint64_t largest_exact = UINT64_C(1) << 53;

inv_status field_locate(const fields *in, const cJSON *item, inv_status status)
{
    if (status != INV_OK)
        json_locate(in->file, item, in->error);
    return status;
}

bool field_is_one_of(const char *word, const char *const *words)
{
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

static inv_status fail_unknown(const fields *in, const cJSON *item, const char *kind,
                               const char *typed, const char *const *words)
{
    inv_suggestion suggestion = {.typed = typed};
    for (; *words; words++)
        inv_suggestion_offer(&suggestion, *words);
    inv_error_set(in->error, "unknown %s \"%.80s\"", kind, typed);
    inv_suggestion_append(&suggestion, in->error);
    return field_locate(in, item, INV_ERROR_INPUT);
}

inv_status field_object(const fields *in, const cJSON *item, const char *const *keys)
{
    if (!cJSON_IsObject(item))
        return FIELD_FAIL(in, item, "expected an object, in braces");
    for (const cJSON *member = item->child; member; member = member->next)
        if (strcmp(member->string, "comment") != 0 && !field_is_one_of(member->string, keys))
            return fail_unknown(in, member, "key", member->string, keys);
    return INV_OK;
}

inv_status field_array(const fields *in, const cJSON *item, size_t least)
{
    if (!cJSON_IsArray(item))
        return FIELD_FAIL(in, item, "expected an array, in square brackets");
    if ((size_t)cJSON_GetArraySize(item) < least)
        return FIELD_FAIL(in, item, "the array is empty");
    if (cJSON_GetArraySize(item) > CONFIG_MAX_ITEMS)
        return FIELD_FAIL(in, item, "the array has more than %d items", CONFIG_MAX_ITEMS);
    return INV_OK;
}

inv_status field_text(const fields *in, const cJSON *item, const char **text)
{
    if (!item)
        return INV_OK;
    if (!cJSON_IsString(item) || !*item->valuestring)
        return FIELD_FAIL(in, item, "expected some text, in double quotes");
    *text = item->valuestring;
    return INV_OK;
}

inv_status field_name(const fields *in, const cJSON *item, const char **name)
{
    INV_TRY(field_text(in, item, name));
    if (item && strlen(*name) > CONFIG_MAX_NAME)
        return FIELD_FAIL(in, item, "a name has at most %d bytes", CONFIG_MAX_NAME);
    return INV_OK;
}

static inv_status expand(const fields *in, const cJSON *item, char *out)
{
    size_t size = 0;
    for (const char *at = item->valuestring; *at;) {
        const char *piece = at++;
        size_t length = 1;
        if (strncmp(piece, "${", 2) == 0) {
            at = strchr(piece, '}');
            if (!at)
                return FIELD_FAIL(in, item, "\"${\" has no closing brace");
            char *variable = format_text("%.*s", (int)(at++ - piece - 2), piece + 2);
            piece = getenv(variable);
            length = piece ? strlen(piece) : 0;
            inv_error_set(in->error, "the environment variable %.80s is not set", variable);
            free(variable);
        }
        if (length == 0)
            return field_locate(in, item, INV_ERROR_INPUT);
        if (size + length >= MAX_PATH_BYTES)
            return FIELD_FAIL(in, item, "a path has fewer than %d bytes", MAX_PATH_BYTES);
        memcpy(out + size, piece, length);
        size += length;
    }
    out[size] = '\0';
    return INV_OK;
}

inv_status field_path(const fields *in, const cJSON *item, const char **path)
{
    if (!item)
        return INV_OK;
    const char *text = NULL;
    char expanded[MAX_PATH_BYTES];
    INV_TRY(field_text(in, item, &text));
    INV_TRY(expand(in, item, expanded));
    char *folder = path_folder(in->file->path);
    *path = arena_keep(in->memory, path_join(folder, expanded));
    free(folder);
    return INV_OK;
}

inv_status field_flag(const fields *in, const cJSON *item, bool *flag)
{
    if (item && !cJSON_IsBool(item))
        return FIELD_FAIL(in, item, "expected true or false");
    *flag = item ? cJSON_IsTrue(item) : *flag;
    return INV_OK;
}

inv_status field_number(const fields *in, const cJSON *item, double least, double most,
                        double *number)
{
    if (item && (!cJSON_IsNumber(item) || item->valuedouble < least || item->valuedouble > most))
        return FIELD_FAIL(in, item, "expected a number from %.10g to %.10g", least, most);
    *number = item ? item->valuedouble : *number;
    return INV_OK;
}

static bool is_whole(const cJSON *item, uint64_t least, uint64_t most)
{
    double value = item->valuedouble;
    return cJSON_IsNumber(item) && value >= (double)least && value <= (double)most &&
           value == floor(value);
}

inv_status field_whole(const fields *in, const cJSON *item, uint64_t least, uint64_t most,
                       uint64_t *number)
{
    if (item && !is_whole(item, least, most))
        return FIELD_FAIL(in, item, "expected a whole number from %" PRIu64 " to %" PRIu64, least,
                          most);
    *number = item ? (uint64_t)item->valuedouble : *number;
    return INV_OK;
}

inv_status field_count(const fields *in, const cJSON *item, uint32_t least, uint32_t most,
                       uint32_t *count)
{
    uint64_t number = *count;
    INV_TRY(field_whole(in, item, least, most, &number));
    *count = (uint32_t)number;
    return INV_OK;
}

inv_status field_seed(const fields *in, const cJSON *item, uint64_t *seed)
{
    if (!item || is_whole(item, 0, largest_exact - 1))
        return field_whole(in, item, 0, largest_exact - 1, seed);
    if (cJSON_IsString(item) && number_parse(item->valuestring, strlen(item->valuestring), seed))
        return INV_OK;
    return FIELD_FAIL(in, item,
                      "expected a whole number below 2^64, in double quotes from 2^53 on");
}

inv_status field_choice(const fields *in, const cJSON *item, const char *const *words,
                        size_t *number)
{
    const char *word = NULL;
    INV_TRY(field_text(in, item, &word));
    for (size_t i = 0; word && words[i]; i++) {
        if (strcmp(words[i], word) == 0) {
            *number = i;
            return INV_OK;
        }
    }
    return word ? fail_unknown(in, item, "value", word, words) : INV_OK;
}

inv_status field_choices(const fields *in, const cJSON *item, const char *const *words,
                         unsigned *bits)
{
    if (!item)
        return INV_OK;
    INV_TRY(field_array(in, item, 1));
    *bits = 0;
    for (const cJSON *word = item->child; word; word = word->next) {
        size_t number = 0;
        INV_TRY(field_choice(in, word, words, &number));
        if (*bits >> number & 1)
            return FIELD_FAIL(in, word, "\"%s\" is listed twice", words[number]);
        *bits |= 1U << number;
    }
    return INV_OK;
}
