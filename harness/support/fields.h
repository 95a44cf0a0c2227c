/* Typed reading of a file that a user wrote, such as a config. Each function leaves its output
 * alone if the key is absent, and otherwise fails with the file, the line, the column and the path
 * of keys. */
#ifndef HARNESS_SUPPORT_FIELDS_H
#define HARNESS_SUPPORT_FIELDS_H

#include "harness/support/json.h"
#include "harness/support/memory.h"

enum { CONFIG_MAX_NAME = 200, CONFIG_MAX_ITEMS = 512 };

typedef struct fields {
    const json_file *file;
    arena *memory; /* for what outlives the reading */
    inv_error *error;
} fields;

#define FIELD_FAIL(in, item, ...) JSON_FAIL((in)->file, item, (in)->error, __VA_ARGS__)
/* Passes a status on, and places its error at the item. */
inv_status field_locate(const fields *in, const cJSON *item, inv_status status);

bool field_is_one_of(const char *word, const char *const *words);

/* Requires an object whose keys are among `keys`, which NULL ends. "comment" is always allowed. */
inv_status field_object(const fields *in, const cJSON *item, const char *const *keys);
/* An array of `least` to CONFIG_MAX_ITEMS items. */
inv_status field_array(const fields *in, const cJSON *item, size_t least);

/* These take the value itself, which may be NULL. */
inv_status field_text(const fields *in, const cJSON *item, const char **text);
inv_status field_name(const fields *in, const cJSON *item, const char **name);
/* Expands ${VAR}, and resolves the path from the config's folder. */
inv_status field_path(const fields *in, const cJSON *item, const char **path);
inv_status field_flag(const fields *in, const cJSON *item, bool *flag);
inv_status field_number(const fields *in, const cJSON *item, double least, double most,
                        double *number);
inv_status field_whole(const fields *in, const cJSON *item, uint64_t least, uint64_t most,
                       uint64_t *number);
inv_status field_count(const fields *in, const cJSON *item, uint32_t least, uint32_t most,
                       uint32_t *count);
/* A whole number, or one in a string if it is too large for a double. */
inv_status field_seed(const fields *in, const cJSON *item, uint64_t *seed);
/* The number of the word among `words`, which NULL ends. */
inv_status field_choice(const fields *in, const cJSON *item, const char *const *words,
                        size_t *number);
/* An array of different words, as a bit for each. */
inv_status field_choices(const fields *in, const cJSON *item, const char *const *words,
                         unsigned *bits);

#endif
