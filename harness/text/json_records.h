/* Reads JSON objects one at a time: a line each (JSONL), spread over lines, or in an array. */
#ifndef HARNESS_TEXT_JSON_RECORDS_H
#define HARNESS_TEXT_JSON_RECORDS_H

#include "harness/support/input/text.h"

#include <cJSON.h>

/* Of one object. cJSON takes 64 bytes and more for each. */
#define JSON_RECORD_MAX_VALUES (1 << 20)

/* Whether the buffered bytes start like such a file. */
bool json_records_detect(const stream *in);

/* If it fails, the reader adds the place. */
typedef inv_status (*json_record_visitor)(void *context, const cJSON *object, inv_error *error);
/* `lines` gives the stream and the limit on an object's size. Its `number` is the line where the
 * visited object starts, and its `guesses` count objects. */
inv_status json_records_read(text_lines *lines, json_record_visitor visit, void *context,
                             inv_error *error);

#endif
