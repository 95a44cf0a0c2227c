/* BASE.json, in which a collection records how it was made. docs/collections.md has its keys. */
#ifndef HARNESS_COLLECTIONS_ORIGIN_H
#define HARNESS_COLLECTIONS_ORIGIN_H

#include "harness/support/json.h"

/* An object with only the keys that mark it as such a record. */
cJSON *origin_create(void);
/* Adds a clause to "caveats", which reports show beside the collection's numbers. */
void origin_add_caveat(cJSON *origin, const char *text);
/* Whether BASE.json is such a record. A config or a corpus may well have that name too. */
bool origin_exists(const char *base);
/* Leaves `origin->root` NULL if there is no record. Free the file either way. */
inv_status origin_load(const char *base, json_file *origin, inv_error *error);

#endif
