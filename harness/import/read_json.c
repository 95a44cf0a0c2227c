/* JSON documents: Anserini's (id, and contents or vector), PISA's (title, content, url), BEIR's
 * (_id, title, text) and MS MARCO's (pid, passage). Keys may be in any letter case. An object is
 * checked before any of it is added, so that a damaged one can be left out whole. */
#include "harness/import/formats.h"

#include "harness/support/wording.h"
#include "harness/text/json_records.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

typedef struct json_reader {
    corpus *into;
    bool explained;
    remark fault; /* the kind of the one at hand */
    bool begun;   /* a part of the document at hand was added */
} json_reader;

static bool is_weight(const cJSON *term)
{
    double weight = cJSON_IsNumber(term) ? term->valuedouble : -1;
    return weight >= 0 && weight <= UINT32_MAX && weight == floor(weight);
}

static inv_status add_vector(json_reader *self, const cJSON *vector, inv_error *error)
{
    if (!cJSON_IsObject(vector))
        return INV_FAIL(error, "\"vector\" must map each term to its weight; \"--field contents\" "
                               "reads the text instead");
    bool any = !vector->child;
    for (const cJSON *term = vector->child; term; term = term->next) {
        if (!is_weight(term))
            return INV_FAIL(error,
                            "the weight of \"%.60s\" is not a whole number from 1 to 2^32 - 1",
                            term->string);
        any |= term->valuedouble > 0;
    }
    if (!any)
        return INV_FAIL(error, "a frequency of 0, for \"%.60s\"", vector->child->string);
    self->into->source = TERMS_VECTOR;
    self->begun = true;
    for (const cJSON *term = vector->child; term; term = term->next) {
        corpus_remark(self->into, REMARK_ZERO_WEIGHT, term->valuedouble == 0);
        if (term->valuedouble > 0)
            INV_TRY(corpus_add_term(self->into, span_of(term->string), (uint32_t)term->valuedouble,
                                    error));
    }
    return INV_OK;
}

/* A string, a number, nothing, or an array of strings. */
static bool is_text(const cJSON *member)
{
    for (const cJSON *item = member->child; item; item = item->next)
        if (!cJSON_IsString(item))
            return false;
    return member->valuestring || cJSON_IsNull(member) || cJSON_IsArray(member);
}

static inv_status add_members(json_reader *self, const cJSON *object, const char *const *keys,
                              inv_error *error)
{
    for (const char *const *key = keys; *key; key++) {
        const cJSON *member = cJSON_GetObjectItem(object, *key);
        if (member && !is_text(member))
            return INV_FAIL(error, "\"%s\" must be a string", *key);
    }
    self->begun = true;
    for (; *keys; keys++) {
        const cJSON *member = cJSON_GetObjectItem(object, *keys);
        if (member && member->valuestring)
            INV_TRY(corpus_add_text(self->into, span_of(member->valuestring), error));
        for (const cJSON *item = member ? member->child : NULL; item; item = item->next)
            INV_TRY(corpus_add_text(self->into, span_of(item->valuestring), error));
    }
    return INV_OK;
}

static bool has_any(const cJSON *object, const char *const *keys)
{
    while (*keys && !cJSON_HasObjectItem(object, *keys))
        keys++;
    return *keys;
}

static const char *const vector_keys[] = {"vector", NULL};

/* NULL if the object has no text. A title alone does not count, since it is PISA's id. */
static const char *const *text_keys(const import_options *options, const cJSON *object)
{
    static const char *const single[] = {"contents", "content", NULL};
    static const char *const titled[][4] = {{"title", "text", "body", NULL},
                                            {"title", "passage", "segment", NULL},
                                            {"title", "abstract", NULL}};
    if (*options->fields)
        return has_any(object, options->fields) ? options->fields : NULL;
    if (has_any(object, vector_keys))
        return vector_keys;
    if (has_any(object, single))
        return single;
    for (size_t i = 0; i < INV_COUNT(titled); i++)
        if (has_any(object, titled[i] + 1))
            return titled[i];
    return NULL;
}

static inv_status fail_textless(json_reader *self, const cJSON *object, inv_error *error)
{
    char *keys = json_record_keys(object);
    inv_error_set(error, "the document has %s, only %s; --field names the members with the text",
                  *self->into->options->fields
                      ? "none of the given fields"
                      : "no \"contents\", \"content\", \"text\" or \"vector\"",
                  keys);
    free(keys);
    self->fault = REMARK_TEXTLESS;
    return INV_ERROR_INPUT;
}

static void explain(json_reader *self, const cJSON *object, const cJSON *id,
                    const char *const *keys)
{
    char *text = NULL;
    for (; *keys; keys++)
        if (cJSON_HasObjectItem(object, *keys))
            wording_append(&text, ", ", "\"%s\"", *keys);
    corpus_explain(
        self->into,
        format_text("read as JSON: the name is %s%.60s%s, and the text %s (--id-field and "
                    "--field choose others)",
                    id ? "\"" : "", id ? id->string : "the document's number", id ? "\"" : "",
                    text),
        NULL);
    free(text);
    self->explained = true;
}

static inv_status add_document(void *context, const cJSON *object, inv_error *error)
{
    static const char *const id_keys[] = {"id",     "_id",   "pid",      "passage_id", "docid",
                                          "doc_id", "docno", "cord_uid", "title",      NULL};
    json_reader *self = context;
    corpus *into = self->into;
    const char *const *keys = text_keys(into->options, object);
    if (!keys)
        return fail_textless(self, object, error);
    if (into->source == (keys == vector_keys ? TERMS_SPLIT : TERMS_VECTOR))
        return INV_FAIL(error, "only some documents have a \"vector\"; \"--field contents\" reads "
                               "the text of all");
    INV_TRY(keys == vector_keys ? add_vector(self, cJSON_GetObjectItem(object, "vector"), error)
                                : add_members(self, object, keys, error));
    const char *const asked[] = {into->options->id_field, NULL};
    const cJSON *id = json_record_member(object, *asked ? asked : id_keys);
    if (!self->explained)
        explain(self, object, id, keys);
    corpus_remark(into, REMARK_NO_NAME, !id);
    char number[16];
    if (!id)
        snprintf(number, sizeof number, "%" PRIu32, into->catalogue.documents);
    const char *url = cJSON_GetStringValue(cJSON_GetObjectItem(object, "url"));
    INV_TRY(corpus_end_document(
        into, (document_label){span_of(id ? id->valuestring : number), span_of(url ? url : ""), 0},
        error));
    self->begun = false;
    return INV_OK;
}

static inv_status leave_out(void *context, inv_error *error)
{
    json_reader *self = context;
    remark kind = self->fault;
    self->fault = REMARK_DAMAGED;
    return self->begun ? INV_ERROR_INPUT : corpus_remark_on(self->into, kind, error);
}

inv_status read_json(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    text_lines lines;
    corpus_begin_lines(into, &lines, in);
    json_reader self = {.into = into, .fault = REMARK_DAMAGED};
    return corpus_end_lines(into, &lines,
                            json_records_read(&lines, add_document, leave_out, &self, error));
}
