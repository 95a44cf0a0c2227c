/* Logs of JSON objects: BEIR's (_id, text), and those of question answering and of TREC's tracks.
 */
#include "harness/collections/query_forms.h"

#include "harness/support/wording.h"
#include "harness/text/json_records.h"

#include <stdlib.h>

static inv_status fail_without(const cJSON *object, const char *key, inv_error *error)
{
    char *keys = json_record_keys(object);
    inv_error_set(error,
                  "the query has no \"%.60s\", only %s; --field (\"field\" in a config) names "
                  "the member with its text",
                  key, keys);
    free(keys);
    return INV_ERROR_INPUT;
}

static inv_status add_asked(query_reader *self, const cJSON *object, inv_error *error)
{
    inv_status status = INV_OK;
    for (span rest = span_of(self->spec->field); rest.size > 0 && status == INV_OK;) {
        span name = span_trim(span_cut(&rest, QUERY_FIELD_JOINER));
        char *key = format_text("%.*s", (int)name.size, name.at);
        const cJSON *member = json_record_member(object, (const char *const[]){key, NULL});
        status = member ? query_reader_extend(self, span_of(member->valuestring), error)
                        : fail_without(object, key, error);
        free(key);
    }
    return status;
}

static inv_status add_object(void *context, const cJSON *object, inv_error *error)
{
    static const char *const keys[] = {"text", "query", "title", "question", "query_text", NULL};
    static const char *const id_keys[] = {"_id",         "id",       "qid",    "query_id",
                                          "question_id", "topic_id", "number", NULL};
    query_reader *self = context;
    const char *asked = self->spec->field;
    const cJSON *id = json_record_member(object, id_keys);
    const cJSON *text = asked ? NULL : json_record_member(object, keys);
    /* A null is an empty query, which is dropped and counted. */
    for (size_t i = 0; !asked && !text && keys[i]; i++)
        if (cJSON_IsNull(cJSON_GetObjectItem(object, keys[i])))
            text = cJSON_GetObjectItem(object, keys[i]);
    if (!asked && !text)
        return fail_without(object, keys[0], error);
    if (self->file->count == 0) {
        bool choice = asked;
        for (const cJSON *member = object->child; member; member = member->next)
            choice |= cJSON_IsString(member) && member != id && member != text;
        query_reader_explain(self, choice, "the query is the member \"%.60s\" of each object",
                             text ? text->string : asked);
    }
    INV_TRY(query_reader_add(self, span_of(id ? id->valuestring : ""),
                             span_of(text && text->valuestring ? text->valuestring : ""), error));
    return asked ? add_asked(self, object, error) : INV_OK;
}

inv_status query_json_read(query_reader *self, inv_error *error)
{
    self->bare = true;
    return json_records_read(&self->lines, add_object, NULL, self, error);
}
