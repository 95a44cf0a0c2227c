/* Reads JSON objects one at a time: a line each (JSONL), spread over lines, or in an array. */
#ifndef HARNESS_TEXT_JSON_RECORDS_H
#define HARNESS_TEXT_JSON_RECORDS_H

#include "harness/support/input/text.h"

#include <cJSON.h>

/* Of one object. cJSON takes 64 bytes and more for each. */
#define JSON_RECORD_MAX_VALUES (1 << 20)

/* Whether the buffered bytes start like such a file. */
bool json_records_detect(const stream *in);

/* If it fails, the reader adds the place. A number among the object's own members has its exact
 * text in `valuestring`. */
typedef inv_status (*json_record_visitor)(void *context, const cJSON *object, inv_error *error);
/* Is told of a broken object, or of one that the visitor refused. Reading goes on if it succeeds.
 */
typedef inv_status (*json_fault_handler)(void *context, inv_error *error);

/* `lines` gives the stream and the limit on an object's size. Its `number` is the line where the
 * visited object starts, and its `guesses` count objects. With no `on_fault`, a fault is the end.
 */
inv_status json_records_read(text_lines *lines, json_record_visitor visit,
                             json_fault_handler on_fault, void *context, inv_error *error);

/* The first of these members, which NULL ends, that is a string or a number; or NULL. Keys may be
 * in any letter case. */
const cJSON *json_record_member(const cJSON *object, const char *const *keys);
/* The object's keys, as a new string for a message. */
char *json_record_keys(const cJSON *object);

#endif
