/* JSON documents: Anserini's (id, and contents or vector), PISA's (title, content, url) and BEIR's
 * (_id, title, text). Keys may be in any letter case. */
#include "harness/import/formats.h"

#include "harness/text/json_records.h"

#include <math.h>
#include <stdio.h>

static inv_status add_vector(corpus *into, const cJSON *vector, inv_error *error)
{
    if (!cJSON_IsObject(vector))
        return INV_FAIL(error, "\"vector\" must map each term to its weight");
    into->term_sources |= TERMS_VECTOR;
    for (const cJSON *term = vector->child; term; term = term->next) {
        double weight = cJSON_IsNumber(term) ? term->valuedouble : -1;
        if (weight == 0)
            return INV_FAIL(error, "a frequency of 0, for \"%.60s\"", term->string);
        if (weight < 1 || weight > UINT32_MAX || weight != floor(weight))
            return INV_FAIL(error,
                            "the weight of \"%.60s\" is not a whole number from 1 to 2^32 - 1",
                            term->string);
        INV_TRY(corpus_add_term(into, span_of(term->string), (uint32_t)weight, error));
    }
    return INV_OK;
}

static inv_status add_members(corpus *into, const cJSON *object, const char *const *keys,
                              inv_error *error)
{
    bool found = false;
    for (; *keys; keys++) {
        const cJSON *member = cJSON_GetObjectItem(object, *keys);
        found |= member != NULL;
        if (member && cJSON_IsString(member))
            INV_TRY(corpus_add_text(into, span_of(member->valuestring), error));
        else if (member && !cJSON_IsNull(member))
            return INV_FAIL(error, "\"%s\" must be a string", *keys);
    }
    if (found)
        return INV_OK;
    return INV_FAIL(error, "the document has %s; --field names the members that hold its text",
                    *into->options->fields
                        ? "none of the given fields"
                        : "no \"contents\", \"content\", \"text\" or \"vector\"");
}

static inv_status add_content(corpus *into, const cJSON *object, inv_error *error)
{
    static const char *const single[] = {"contents", "content", NULL};
    static const char *const titled[] = {"title", "text", "body", NULL};
    if (*into->options->fields)
        return add_members(into, object, into->options->fields, error);
    if (cJSON_HasObjectItem(object, "vector"))
        return add_vector(into, cJSON_GetObjectItem(object, "vector"), error);
    bool has_title_and_text =
        !cJSON_HasObjectItem(object, "contents") && !cJSON_HasObjectItem(object, "content") &&
        (cJSON_HasObjectItem(object, "text") || cJSON_HasObjectItem(object, "body"));
    return add_members(into, object, has_title_and_text ? titled : single, error);
}

static inv_status add_document(void *context, const cJSON *object, inv_error *error)
{
    static const char *const id_keys[] = {"id", "_id", "docid", "doc_id", "docno", "title"};
    corpus *into = context;
    INV_TRY(add_content(into, object, error));
    const cJSON *id = NULL;
    for (size_t i = 0; i < INV_COUNT(id_keys) && !id; i++)
        id = cJSON_GetObjectItem(object, id_keys[i]);
    const char *name = cJSON_GetStringValue(id);
    char number[32];
    if (!name)
        snprintf(number, sizeof number, "%.17g",
                 id && cJSON_IsNumber(id) ? id->valuedouble : into->catalogue.documents);
    const char *url = cJSON_GetStringValue(cJSON_GetObjectItem(object, "url"));
    return corpus_end_document(
        into, (document_label){span_of(name ? name : number), span_of(url ? url : ""), 0}, error);
}

inv_status read_json(corpus *into, stream *in, const char *path, inv_error *error)
{
    (void)path;
    text_lines lines = {.in = in, .limit = IMPORT_MAX_DOCUMENT_BYTES};
    inv_status status = json_records_read(&lines, add_document, into, error);
    corpus_remark(into, REMARK_GUESSED, lines.guesses);
    text_lines_free(&lines);
    return status;
}
