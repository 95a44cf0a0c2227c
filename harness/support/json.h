/* Strict JSON files through cJSON, whose errors name the line and column. */
#ifndef HARNESS_SUPPORT_JSON_H
#define HARNESS_SUPPORT_JSON_H

#include "base/error.h"
#include "base/output.h"

#include <cJSON.h>

#define JSON_MAX_DEPTH 32

/* All zero is an empty file. */
typedef struct json_file {
    cJSON *root;
    char *path;
    char *text;
} json_file;

/* Reads a file in any encoding that text_read_file knows, of at most `limit` bytes. Refuses what
 * cJSON alone lets through: text after the value, a repeated key, an infinite number, \u0000, and
 * nesting deeper than JSON_MAX_DEPTH. Free the file either way. */
inv_status json_load(json_file *file, const char *path, size_t limit, inv_error *error);
void json_free(json_file *file);

/* Puts "PATH:LINE:COLUMN: methods[2].name: " before the message. */
void json_locate(const json_file *file, const cJSON *item, inv_error *error);
#define JSON_FAIL(file, item, error, ...)                                                          \
    (inv_error_set(error, __VA_ARGS__), json_locate(file, item, error), (inv_status)INV_ERROR_INPUT)

inv_status json_write(const cJSON *root, inv_output *output, inv_error *error);
inv_status json_save(const cJSON *root, const char *path, inv_error *error);

/* These accept NULL for the object, and mind letter case. For a member that is missing or of
 * another type they give NULL, NAN or false. */
cJSON *json_member(const cJSON *object, const char *key);
const char *json_string(const cJSON *object, const char *key);
double json_number(const cJSON *object, const char *key);
bool json_true(const cJSON *object, const char *key);

/* Adds a string, or null for NULL. */
void json_add_text(cJSON *object, const char *key, const char *text);
/* Of the value as cJSON prints it, so blanks do not count but the order of keys does. */
uint64_t json_hash(const cJSON *item);
/* Appends a new object to an array, and returns it. */
cJSON *json_append_object(cJSON *array);

#endif
