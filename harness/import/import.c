/* An import from end to end: the checks that come before any long work, the reading, the writing,
 * and the account of it in BASE.json and in messages. */
#include "harness/import/import.h"

#include "harness/collections/origin.h"
#include "harness/import/assemble.h"
#include "harness/import/inputs.h"
#include "harness/support/input/encoding.h"
#include "harness/support/wording.h"

#include <inttypes.h>
#include <invbench/invbench.h>
#include <stdio.h>
#include <stdlib.h>

/* Terms that came ready-made were split in a way that only the user, or their exporter, can know.
 */
static void describe_splitting(const corpus *from, cJSON *origin)
{
    const import_options *options = from->options;
    const char *name = from->source == TERMS_SPLIT ? TOKENIZER_DEFAULT : "whitespace";
    const char *stemmer = STEMMER_NONE;
    if (from->source == TERMS_CIFF) {
        name = json_string(from->exported, "tokenizer");
        stemmer = json_string(from->exported, "stemmer");
    }
    json_add_text(origin, "tokenizer", options->tokenizer ? options->tokenizer : name);
    json_add_text(origin, "stemmer", options->stemmer ? options->stemmer : stemmer);
}

/* What a report must say of a collection outlives its export. */
static void describe_caveats(const corpus *from, const collection_totals *totals, cJSON *origin)
{
    const char *order = from->options->order;
    static const char *const kept[] = {"synthetic", "caveats", "reordered"};
    for (size_t i = 0; i < INV_COUNT(kept) - (order && strcmp(order, "input") != 0); i++)
        cJSON_AddItemToObject(origin, kept[i],
                              cJSON_Duplicate(json_member(from->exported, kept[i]), true));
    remarks_record(&from->remarks, origin);
    if (from->whole_terms == 0)
        return;
    cJSON_AddNumberToObject(origin, "whole_terms", (double)from->whole_terms);
    char *counts[] = {wording_count(totals->terms), wording_count((double)from->whole_terms)};
    char *text =
        format_text("its CIFF file holds only %s of the index's %s lists", counts[0], counts[1]);
    message("%s: %s, so its sizes and times cannot be compared with the whole collection's",
            from->options->base, text);
    origin_add_caveat(origin, text);
    free(text);
    free(counts[0]);
    free(counts[1]);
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

static void add_texts(cJSON *origin, const char *key, const char *const *values)
{
    enum { MOST = 100 };
    cJSON *array = cJSON_AddArrayToObject(origin, key);
    for (size_t i = 0; i < MOST && values[i]; i++)
        cJSON_AddItemToArray(array, create_text(span_of(values[i])));
}

static void describe_options(const import_options *options, cJSON *origin)
{
    add_texts(origin, "inputs", options->inputs);
    add_texts(origin, "include", options->includes);
    if (options->excludes[0])
        add_texts(origin, "exclude", options->excludes);
    add_texts(origin, "fields", options->fields);
    if (options->id_field)
        cJSON_AddItemToObject(origin, "id_field", create_text(span_of(options->id_field)));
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
    json_add_text(origin, "reading", from->reading);
    describe_splitting(from, origin);
    describe_options(from->options, origin);
    cJSON_AddNumberToObject(origin, "files", (double)inputs->files);
    cJSON_AddNumberToObject(origin, "documents", totals->documents);
    cJSON_AddNumberToObject(origin, "terms", totals->terms);
    cJSON_AddNumberToObject(origin, "postings", (double)totals->postings);
    char checksum[17];
    snprintf(checksum, sizeof checksum, "%016" PRIx64, totals->checksum);
    json_add_text(origin, "checksum", checksum);
    describe_caveats(from, totals, origin);
    inv_status status = json_write(origin, file, error);
    cJSON_Delete(origin);
    return status;
}

/* Lists of integers have no frequencies or documents, and an export may have filled in what its
 * collection lacked. */
static void drop_absent_parts(const corpus *from, ds2i_writer *writer)
{
    for (ds2i_part part = DS2I_FREQS; part <= DS2I_DOCUMENTS; part++)
        if (from->source == TERMS_LISTS
                ? part != DS2I_TERMS
                : json_true(json_member(from->exported, "lacks"), ds2i_extensions[part]))
            inv_output_abort(&writer->files[part]);
}

static inv_status convert(corpus *from, ds2i_writer *writer, inputs_summary *inputs,
                          collection_totals *totals, inv_error *error)
{
    INV_TRY(inputs_read(from, inputs, error));
    bool lists = from->source == TERMS_LISTS;
    INV_TRY(remarks_check(&from->remarks, lists ? from->lists : from->catalogue.documents, error));
    remarks_print(&from->remarks);
    if (lists ? from->universe == 0 : from->catalogue.documents == 0)
        return INV_FAIL(error, "%s: there is no %s in it", from->options->inputs[0],
                        lists ? "list with a value" : "document with a word");
    drop_absent_parts(from, writer);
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
