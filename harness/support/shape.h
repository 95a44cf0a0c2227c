/* Reads JSON objects into structs, and writes them back, by a table of their members. A struct
 * starts with `const cJSON *source`: the object that it was read from, or NULL. Keys that the table
 * lacks are written back from there. */
#ifndef HARNESS_SUPPORT_SHAPE_H
#define HARNESS_SUPPORT_SHAPE_H

#include "harness/support/json.h"
#include "harness/support/wording.h"

typedef struct numbers {
    double *at;
    size_t count;
} numbers;

/* A member that is missing or null reads as NULL, NAN, false or no items. */
typedef enum shape_type {
    SHAPE_TEXT,    /* const char * */
    SHAPE_NUMBER,  /* double */
    SHAPE_FLAG,    /* bool */
    SHAPE_JSON,    /* const cJSON *, whatever it holds */
    SHAPE_TEXTS,   /* texts */
    SHAPE_NUMBERS, /* numbers */
    SHAPE_OBJECT,  /* a struct, which is null if its first member is required and empty */
    SHAPE_ARRAY,   /* a pointer to structs, and then their count */
    SHAPE_MAP      /* the same from an object; a struct's `source` is followed by its key */
} shape_type;

enum shape_flags {
    SHAPE_REQUIRED = 1,
    SHAPE_OPTIONAL = 2,      /* not written if it is empty or 0 */
    SHAPE_WITH_PREVIOUS = 4, /* written only if the member before it is */
    SHAPE_IF_IT_FITS = 8     /* a value of another type reads as missing */
};

typedef struct shape_member {
    const char *key; /* NULL ends a table; "" is a map's value itself */
    size_t offset;
    shape_type type;
    unsigned flags;
    const struct shape_member *inner; /* the table of its structs */
    size_t inner_size;
} shape_member;

/* The rest of a table's row, after its key. `inner` is a table; `list` is ARRAY or MAP. */
#define SHAPE_AT(type, member, kind, flags) offsetof(type, member), SHAPE_##kind, flags, NULL, 0
#define SHAPE_IN(type, member, inner, flags) offsetof(type, member), SHAPE_OBJECT, flags, inner, 0
#define SHAPE_EACH(type, member, list, inner, flags)                                               \
    offsetof(type, member), SHAPE_##list, flags, inner, sizeof *((type *)0)->member

/* Strings stay the file's, and arrays go to `memory`. */
inv_status shape_read(const shape_member *table, const json_file *file, const cJSON *item,
                      void *object, arena *memory, inv_error *error);
/* With `sources`, unknown keys are kept, and an array's item that was read is written as it was. */
cJSON *shape_write(const shape_member *table, const void *object, bool sources);

#endif
