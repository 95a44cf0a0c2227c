/* An import from end to end: the checks that come before any long work, the reading, the writing,
 * and the account of it in BASE.json and in messages. */
#include "harness/import/import.h"

#include "harness/collections/origin.h"
#include "harness/import/assemble.h"
#include "harness/import/inputs.h"
#include "harness/support/input/encoding.h"
#include "harness/support/memory.h"

#include <inttypes.h>
#include <invbench/invbench.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    const char *key, *text;
} remark_names[REMARKS] = {
    [REMARK_EMPTY] = {"empty_documents", "documents without a word, left out"},
    [REMARK_BINARY] = {"binary_files", "binary files, left out"},
    [REMARK_LINK] = {"links", "links and special files, left out"},
    [REMARK_EXCLUDED] = {"excluded_files", "files that match no --include, left out"},
    [REMARK_OTHER_COLUMN] = {"other_columns",
                             "columns not named as an id, a URL or text, left out"},
    [REMARK_NOT_PAGE] = {"other_records", "WARC records that hold no readable page, left out"},
    [REMARK_BETWEEN_RECORDS] = {"stray_lines", "lines between WARC records, left out"},
    [REMARK_TANGLED] = {"tangled_pages", "pages with too tangled markup, cut short"},
    [REMARK_GUESSED] = {"not_utf8", "lines or documents that are not UTF-8, read as Windows-1252 "
                                    "(--encoding names another)"},
    [REMARK_NO_URL] = {"without_url", "documents without a URL, ordered by their names"},
};

/* Terms that came ready-made were split in a way that only the user can know. */
static void describe_splitting(const corpus *from, cJSON *origin)
{
    const import_options *options = from->options;
    bool split = from->term_sources == TERMS_SPLIT;
    bool ciff = from->term_sources == TERMS_CIFF;
    const char *usual = split ? TOKENIZER_DEFAULT : ciff ? NULL : "whitespace";
    json_add_text(origin, "tokenizer", options->tokenizer ? options->tokenizer : usual);
    json_add_text(origin, "stemmer", options->stemmer || ciff ? options->stemmer : STEMMER_NONE);
}

/* File names and notes may be in any encoding, and JSON is UTF-8. */
static cJSON *create_text(span text)
{
    inv_buffer scratch = {0};
    encoding_repair(&text.at, &text.size, &scratch, &(bool){false}, &(inv_error){0});
    char *copy = format_text("%.*s", (int)text.size, text.size ? text.at : "");
    cJSON *item = cJSON_CreateString(copy);
    free(copy);
    inv_buffer_free(&scratch);
    return item;
}

static void add_texts(cJSON *origin, const char *key, const char *const *texts)
{
    enum { MOST = 100 };
    cJSON *array = cJSON_AddArrayToObject(origin, key);
    for (size_t i = 0; i < MOST && texts[i]; i++)
        cJSON_AddItemToArray(array, create_text(span_of(texts[i])));
}

static void describe_options(const import_options *options, cJSON *origin)
{
    add_texts(origin, "inputs", options->inputs);
    add_texts(origin, "include", options->includes);
    add_texts(origin, "fields", options->fields);
    json_add_text(origin, "encoding", options->encoding);
    json_add_text(origin, "order", options->order ? options->order : "input");
    char seed[24];
    snprintf(seed, sizeof seed, "%" PRIu64, options->seed);
    json_add_text(origin, "seed",
                  options->order && !strcmp(options->order, "random") ? seed : NULL);
    cJSON_AddNumberToObject(origin, "lines", (double)options->lines);
    cJSON *notes = cJSON_AddObjectToObject(origin, "notes");
    for (const char *const *note = options->notes; *note; note++) {
        span value = span_of(*note);
        cJSON *key = create_text(span_cut(&value, '='));
        cJSON_DeleteItemFromObjectCaseSensitive(notes, key->valuestring);
        cJSON_AddItemToObject(notes, key->valuestring, create_text(value));
        cJSON_Delete(key);
    }
}

static inv_status write_origin(const corpus *from, const inputs_summary *inputs,
                               const collection_totals *totals, inv_output *file, inv_error *error)
{
    cJSON *origin = origin_create();
    json_add_text(origin, "invbench", inv_version());
    json_add_text(origin, "input_format", inputs->format);
    describe_splitting(from, origin);
    describe_options(from->options, origin);
    cJSON_AddNumberToObject(origin, "files", (double)inputs->files);
    cJSON_AddNumberToObject(origin, "documents", totals->documents);
    cJSON_AddNumberToObject(origin, "terms", totals->terms);
    cJSON_AddNumberToObject(origin, "postings", (double)totals->postings);
    char checksum[17];
    snprintf(checksum, sizeof checksum, "%016" PRIx64, totals->checksum);
    json_add_text(origin, "checksum", checksum);
    cJSON *remarks = cJSON_AddObjectToObject(origin, "remarks");
    for (size_t i = 0; i < REMARKS; i++)
        if (from->remarks[i] > 0)
            cJSON_AddNumberToObject(remarks, remark_names[i].key, (double)from->remarks[i]);
    inv_status status = json_write(origin, file, error);
    cJSON_Delete(origin);
    return status;
}

static inv_status convert(corpus *from, ds2i_writer *writer, inputs_summary *inputs,
                          collection_totals *totals, inv_error *error)
{
    INV_TRY(inputs_read(from, inputs, error));
    for (size_t i = 0; i < REMARKS; i++)
        if (from->remarks[i] > 0)
            message("%s: %" PRIu64 " (the first in %s)", remark_names[i].text, from->remarks[i],
                    from->first_remarked[i]);
    const char *input = from->options->inputs[0];
    if (from->catalogue.documents == 0)
        return INV_FAIL(error, "%s: there is no document with a word in it", input);
    if (from->term_sources == (TERMS_SPLIT | TERMS_VECTOR))
        return INV_FAIL(error,
                        "%s: only some documents have a \"vector\"; \"--field contents\" "
                        "reads the text of all",
                        input);
    INV_TRY(assemble_collection(from, writer, totals, error));
    return write_origin(from, inputs, totals, &writer->files[DS2I_ORIGIN], error);
}

inv_status import_collection(const import_options *options, inv_error *error)
{
    if (options->encoding)
        INV_TRY(encoding_check(options->encoding, error));
    INV_TRY(ds2i_check_destination(options->base, options->replace, error));
    corpus from;
    ds2i_writer writer = {0};
    inputs_summary inputs = {0};
    collection_totals totals = {0};
    inv_status status = corpus_open(&from, options, error);
    if (status == INV_OK)
        status =
            ds2i_writer_open(&writer, options->base, ((1U << DS2I_PARTS) - 1) ^ 1U << DS2I_MAPPING,
                             options->replace, error);
    if (status == INV_OK)
        status = convert(&from, &writer, &inputs, &totals, error);
    corpus_close(&from);
    INV_TRY(ds2i_writer_finish(&writer, status, error));
    message("%s: %" PRIu32 " documents, %" PRIu32 " terms, %" PRIu64 " postings, from %" PRIu64
            " file%s read as %s",
            options->base, totals.documents, totals.terms, totals.postings, inputs.files,
            inputs.files == 1 ? "" : "s", inputs.format);
    return INV_OK;
}
