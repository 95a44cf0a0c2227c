/* Words the caveats: synthetic data, min_length, sampled and dropped queries, tails, the
 * conditions of a time, failures. */
#include "harness/results/caveats.h"

#include "harness/results/fairness.h"
#include "harness/results/lineage.h"
#include "harness/results/needs.h"
#include "harness/results/reading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void append_count(char **list, const char *separator, const char *before, double count,
                         const char *after)
{
    if (!(count > 0))
        return;
    char *digits = wording_count(count);
    wording_append(list, separator, "%s%s%s", before, digits, after);
    free(digits);
}

const char *caveat_full_stop(const char *text)
{
    return *text && text[strlen(text) - 1] == '.' ? "" : ".";
}

static bool is_named_synthetic(const results_collection *collection)
{
    return strncasecmp(collection->name, "synthetic", strlen("synthetic")) == 0;
}

char *caveat_collection_label(const results_collection *collection)
{
    char *marks = NULL;
    if (collection->synthetic && !is_named_synthetic(collection))
        wording_append(&marks, ", ", "synthetic");
    if (collection->order && !strstr(collection->name, collection->order))
        wording_append(&marks, ", ", "%s order", collection->order);
    if (json_number(collection->origin, "whole_terms") > 0)
        wording_append(&marks, ", ", "some lists only");
    append_count(&marks, ", ", "lists > ", collection->min_length, "");
    char *label = marks ? format_text("%s (%s)", collection->name, marks)
                        : format_text("%s", collection->name);
    free(marks);
    return label;
}

static bool has_caveat(const results_log *log)
{
    return log && (log->sampled || log->dropped_unknown > 0 || log->dropped_short > 0 ||
                   log->dropped_long > 0 || log->dropped_min_length > 0 || log->unknown_words > 0);
}

static char *describe_log(const results_log *log)
{
    char *dropped = NULL;
    append_count(&dropped, ", ", "", log->dropped_unknown, " with an unknown word");
    append_count(&dropped, ", ", "", log->dropped_short, " with too few terms");
    append_count(&dropped, ", ", "", log->dropped_long, " with too many terms");
    append_count(&dropped, ", ", "", log->dropped_min_length, " with a list that was left out");
    char *text = NULL;
    append_count(&text, "", "", log->count, log->count == 1 ? " query" : " queries");
    if (!text)
        wording_append(&text, "", "queries");
    if (log->sampled)
        wording_append(&text, " ", "sampled from the collection");
    if (dropped)
        wording_append(&text, ", ", "after dropping %s", dropped);
    append_count(&text, "; ", "unknown words left out of queries: ", log->unknown_words, "");
    free(dropped);
    return text;
}

bool caveat_append_log(char **text, const results_log *log)
{
    if (!has_caveat(log))
        return false;
    char *description = describe_log(log);
    wording_append(text, "; ", "%s: %s", log->name, description);
    free(description);
    return true;
}

const char *caveat_method_label(const results *run, const results_method *method)
{
    for (size_t i = 0; i < run->method_count; i++)
        if (&run->methods[i] != method && wording_is(run->methods[i].label, method->label))
            return method->name;
    return method->label;
}

const char *caveat_preset_label(const results *run, const char *preset)
{
    if (results_preset(run, preset))
        return caveat_method_label(run, results_preset(run, preset));
    const inv_method *ready = inv_preset_find(preset);
    return ready && ready->label ? ready->label : preset;
}

char *caveat_scorer(const results *run)
{
    const struct results_ranking *by = &run->ranking;
    if (!by->scorer || wording_is(by->scorer, "impact"))
        return format_text("The scorer is %s.", by->scorer ? by->scorer : "unknown");
    return format_text("The scorer is %s, with k1 = %g and b = %g.", by->scorer, by->k1, by->b);
}

char *caveat_collection_notes(const results_collection *collection)
{
    char *text = NULL;
    const cJSON *caveats = json_member(collection->origin, "caveats");
    for (const cJSON *item = cJSON_IsArray(caveats) ? caveats->child : NULL; item;
         item = item->next)
        if (cJSON_IsString(item) && text)
            wording_append(&text, "; ", "%s", item->valuestring);
        else if (cJSON_IsString(item))
            wording_append(&text, "", "Collection %s: %s", collection->name, item->valuestring);
    if (text)
        wording_append(&text, "", "%s", caveat_full_stop(text));
    return text;
}

/* Takes over the sentence, which may be NULL. */
static void note_with(table *sheet, char *sentence)
{
    if (sentence)
        table_add_note(sheet, "%s", sentence);
    free(sentence);
}

void caveat_note_collection(table *sheet, const results_collection *collection)
{
    note_with(sheet, caveat_collection_notes(collection));
    /* Its label says these as well. */
    if (collection->synthetic)
        table_add_long_note(sheet, CAVEAT_ILLUSTRATIVE,
                            is_named_synthetic(collection)
                                ? "Collection \"%s\" is generated: its numbers are illustrative."
                                : "Collection %s is synthetic: its numbers are illustrative.",
                            collection->name);
    if (collection->order)
        table_add_long_note(sheet, NULL, "Collection %s has its documents in %s order.",
                            collection->name, collection->order);
    if (collection->min_length > 0)
        table_add_long_note(sheet, NULL,
                            "Collection %s keeps only its lists of over %.0f postings.",
                            collection->name, collection->min_length);
}

char *caveat_log_reading(const results_log *log)
{
    if (!log || !log->note || !*log->note)
        return NULL;
    return format_text("Log %s: %s%s", log->name, log->note, caveat_full_stop(log->note));
}

void caveat_note_log(table *sheet, const results_collection *collection, const results_log *log)
{
    note_with(sheet, caveat_log_reading(log));
    if (!has_caveat(log))
        return;
    char *text = describe_log(log);
    table_add_long_note(sheet,
                        log->sampled ? "Queries are sampled from the collection."
                                     : "Some of the log's queries or words were left out.",
                        "Log %s of %s: %s.", log->name, collection->name, text);
    free(text);
}

char *caveat_method_title(const results *run, const results_method *method)
{
    return format_text("%s%s", caveat_method_label(run, method), method->tail ? "†" : "");
}

static const char *training_log(const results_method *method)
{
    for (size_t i = 0; i < method->option_count; i++)
        if (wording_is(method->options[i].name, "training"))
            return method->options[i].text;
    return NULL;
}

char *caveat_method_makeup(const results *run, const results_method *method)
{
    char *text = NULL;
    char *name = lineage_family_label(method, caveat_method_label(run, method));
    if (method->library.name)
        wording_append(&text, " ", "%s is %s%s%s.", name, method->library.name,
                       method->library.version ? " " : "",
                       method->library.version ? method->library.version : "");
    if (training_log(method))
        wording_append(&text, " ", "%s was trained on the log %s.", name, training_log(method));
    else if (wording_is(method->partitioner, "tuned"))
        wording_append(&text, " ",
                       "%s was trained on the default model of use, which sees no query.", name);
    free(name);
    needs_append(&text, run, method, caveat_method_label(run, method));
    return text;
}

void caveat_set_method(table *sheet, table_cell *cell, const results *run,
                       const results_method *method)
{
    char *title = caveat_method_title(run, method);
    table_set(cell, TABLE_VALUE, "%s", title);
    free(title);
    sheet->rows[sheet->row_count - 1].key = method->name;
    note_with(sheet, caveat_method_makeup(run, method));
}

static char *describe_tail(const results *run, const results_method *method)
{
    char *shares = NULL;
    results_key pattern = {"space", .method = method->name};
    for (const results_record *record = NULL; (record = results_next(run, pattern, record));)
        if (!isnan(record_metric(record, "tail_share")))
            wording_append(&shares, ", ", "%.1f%% of %s", 100 * record_metric(record, "tail_share"),
                           record->key.collection);
    double below = results_option(method, "tail_below");
    char *which = below > 0 ? format_text("has under %g values", below) : format_text("is short");
    char *text = format_text("coded with %s if it %s%s%s", method->tail, which,
                             shares ? ". Postings in such tails: " : "", shares ? shares : "");
    free(which);
    free(shares);
    return text;
}

static bool is_marked(const table *sheet, const results_method *method)
{
    for (const table_row *row = sheet->rows; method->tail && row < sheet->rows + sheet->row_count;
         row++)
        if (wording_is(row->key, method->name) && strstr(row->cells->parts[TABLE_VALUE], "†"))
            return true;
    return false;
}

void caveat_note_tails(table *sheet, const results *run)
{
    arena memory = {0};
    texts codecs = {0};
    const char **tails = arena_keep(&memory, allocate(run->method_count, sizeof(char *)));
    for (size_t i = 0; i < run->method_count && sheet->row_count > 0; i++) {
        if (!is_marked(sheet, &run->methods[i]))
            continue;
        tails[i] = arena_keep(&memory, describe_tail(run, &run->methods[i]));
        wording_remark(&memory, &codecs, "%s", run->methods[i].tail);
    }
    char *details = NULL;
    for (size_t first = 0; first < run->method_count; first++) {
        const char *tail = tails[first];
        for (size_t i = first; tail && i < run->method_count; i++) {
            if (!wording_is(tails[i], tail))
                continue;
            wording_append(&details, i == first ? " " : ", ", "%s%s", i == first ? "In " : "",
                           caveat_method_label(run, &run->methods[i]));
            tails[i] = NULL;
        }
        if (tail)
            wording_append(&details, " ", "it is %s.", tail);
    }
    if (details) {
        char *brief = format_text("† A list's last block, if short, has another codec (%s).",
                                  (char *)arena_keep(&memory, wording_join(codecs)));
        table_add_long_note(sheet, arena_keep(&memory, brief), CAVEAT_TAIL " %s", details);
    }
    free(details);
    arena_free(&memory);
}

void caveat_note_lazy_positions(table *sheet)
{
    table_add_long_note(
        sheet, "Bit-vectors do not count the postings that they skip.",
        "The times of methods with bit-vectors depend on lazy positions: our NextGEQ counts the "
        "postings that it passes only when a position or a frequency is asked for, and plain AND "
        "asks for neither. The authors' code always counts them, which makes those methods "
        "slower.");
}

static bool has_bit_vectors(const results_method *method)
{
    for (size_t i = 0; i < method->codecs.count; i++)
        if (wording_is(method->codecs.at[i], "bitmap"))
            return true;
    return false;
}

char *caveat_vector_level(const results *run, const results_method *method)
{
    const char *level = method->isa ? method->isa : "unknown";
    const char *usual = run->baseline->isa ? run->baseline->isa : "unknown";
    if (wording_is(level, usual))
        return NULL;
    return format_text("Vector level of %s: %s, where that of %s is %s.",
                       caveat_method_label(run, method), level,
                       caveat_method_label(run, run->baseline), usual);
}

void caveat_note_time(table *sheet, const results *run, results_key key)
{
    const results_method *method = results_method_named(run, key.method);
    note_with(sheet, caveat_vector_level(run, method));
    if (!experiment_named(run->known, key.experiment)->ask) {
        const char *label = caveat_method_label(run, method);
        char *brief = format_text("%s builds no frequencies.", label);
        if (method->lacks_freqs && results_collection_named(run, key.collection)->has_freqs)
            table_add_long_note(sheet, brief,
                                "Method %s stores no frequencies, and so builds less.", label);
        free(brief);
        return;
    }
    double min_length = record_metric(results_find(run, key), "min_length");
    if (min_length > 0) {
        char *brief = format_text("Decoding reads the lists of over %.0f postings.", min_length);
        table_add_long_note(sheet, brief, "Decoded from %s: the lists of over %.0f postings.",
                            key.collection, min_length);
        free(brief);
    }
    if (wording_is(key.experiment, "and") && has_bit_vectors(method))
        caveat_note_lazy_positions(sheet);
    caveat_note_conditions(sheet, run, key);
}

void caveat_note_conditions(table *sheet, const results *run, results_key key)
{
    table_add_long_note(sheet, results_are_cold(run) ? "Caches are cold." : NULL,
                        results_are_cold(run)
                            ? "Caches are cold: no list is in the CPU's caches when it is read."
                            : "Caches are warm: what fits the CPU's caches is read from there.");
    char *replay = fairness_judge_replay(run, key);
    if (replay) {
        char *brief = format_text(
            "Log %s is short and was replayed, which favours the fastest methods.", key.queries);
        table_add_long_note(sheet, brief, "%s", replay);
        free(brief);
    }
    free(replay);
}

void caveat_mark_one_mode(table *sheet, table_cell *cell, const char *shown)
{
    table_set(cell, TABLE_VALUE, "%s‡", cell->parts[TABLE_VALUE]);
    table_add_note(sheet, CAVEAT_ONE_MODE, shown);
}

void caveat_set_absent(table *sheet, table_cell *cell, const results *run, results_key key)
{
    const results_record *record = results_find(run, key);
    /* A method that fails early may leave no record of the later experiments. */
    results_key any = {.collection = key.collection, .method = key.method};
    if (!record)
        while ((record = results_next(run, any, record)) && !record->error)
            continue;
    bool failed = record && record->error;
    table_set(cell, TABLE_VALUE, failed ? "failed" : "n/a");
    const results_method *method = results_method_named(run, key.method);
    if (failed) {
        cell->tone = TABLE_BAD;
        table_add_note(sheet, "Method %s failed on %s: %s",
                       method ? caveat_method_label(run, method) : key.method, key.collection,
                       record->error);
        return;
    }
    const experiment *kind = experiment_named(run->known, key.experiment);
    if (kind && method && method->lacks_freqs &&
        (experiment_needs(kind, NEEDS_FREQS) || kind->describe))
        table_add_long_note(sheet, CAVEAT_LACKING, "Method %s stores no frequencies.",
                            caveat_method_label(run, method));
}
