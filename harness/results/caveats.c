/* Words the caveats: synthetic data, min_length, sampled and dropped queries, tails, the
 * conditions of a time, failures. */
#include "harness/results/caveats.h"

#include "harness/results/fairness.h"
#include "harness/results/reading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void append_count(char **list, const char *separator, const char *before, double count,
                         const char *after)
{
    if (!(count > 0))
        return;
    char *digits = wording_count(count);
    wording_append(list, separator, "%s%s%s", before, digits, after);
    free(digits);
}

char *caveat_collection_label(const results_collection *collection)
{
    char *marks = NULL;
    if (collection->synthetic)
        wording_append(&marks, ", ", "synthetic");
    if (collection->order && !strstr(collection->name, collection->order))
        wording_append(&marks, ", ", "%s order", collection->order);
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

char *caveat_scorer(const results *run)
{
    const struct results_ranking *by = &run->ranking;
    if (!by->scorer || wording_is(by->scorer, "impact"))
        return format_text("The scorer is %s.", by->scorer ? by->scorer : "unknown");
    return format_text("The scorer is %s, with k1 = %g and b = %g.", by->scorer, by->k1, by->b);
}

void caveat_note_collection(table *sheet, const results_collection *collection)
{
    if (collection->synthetic)
        table_add_note(sheet, "Collection %s is synthetic: its numbers are illustrative.",
                       collection->name);
    if (collection->order)
        table_add_note(sheet, "Collection %s has its documents in %s order.", collection->name,
                       collection->order);
    if (collection->min_length > 0)
        table_add_note(sheet, "Collection %s keeps only its lists of over %.0f postings.",
                       collection->name, collection->min_length);
}

void caveat_note_log(table *sheet, const results_collection *collection, const results_log *log)
{
    if (!has_caveat(log))
        return;
    char *text = describe_log(log);
    table_add_note(sheet, "Log %s of %s: %s.", log->name, collection->name, text);
    free(text);
}

char *caveat_method_title(const results *run, const results_method *method, const char *label)
{
    char *title = format_text("%s%s", label ? label : caveat_method_label(run, method),
                              method->tail ? "†" : "");
    if (method->library.name)
        wording_append(&title, " ", "(%s%s%s)", method->library.name,
                       method->library.version ? " " : "",
                       method->library.version ? method->library.version : "");
    return title;
}

static void note_tail(table *sheet, const results *run, const results_method *method)
{
    char *shares = NULL;
    results_key pattern = {"space", .method = method->name};
    for (const results_record *record = NULL; (record = results_next(run, pattern, record));)
        if (!isnan(record_metric(record, "tail_share")))
            wording_append(&shares, ", ", "%.1f%% of %s", 100 * record_metric(record, "tail_share"),
                           record->key.collection);
    double below = results_option(method, "tail_below");
    char *which = below > 0 ? format_text("has under %g values", below) : format_text("is short");
    table_add_note(sheet, "† A list's last block, if it %s, is coded with %s%s%s.", which,
                   method->tail, shares ? ". Postings in such tails: " : "", shares ? shares : "");
    free(which);
    free(shares);
}

void caveat_set_method(table *sheet, table_cell *cell, const results *run,
                       const results_method *method, const char *label)
{
    char *title = caveat_method_title(run, method, label);
    table_set(cell, TABLE_VALUE, "%s", title);
    free(title);
    if (method->tail)
        note_tail(sheet, run, method);
}

static bool has_bit_vectors(const results_method *method)
{
    for (size_t i = 0; i < method->codecs.count; i++)
        if (wording_is(method->codecs.at[i], "bitmap"))
            return true;
    return false;
}

void caveat_note_time(table *sheet, const results *run, results_key key)
{
    const results_method *method = results_method_named(run, key.method);
    const char *level = method->isa ? method->isa : "unknown";
    const char *usual = run->baseline->isa ? run->baseline->isa : "unknown";
    if (!wording_is(level, usual))
        table_add_note(sheet, "Vector level of %s: %s, where the baseline's is %s.",
                       caveat_method_label(run, method), level, usual);
    if (!experiment_named(run->known, key.experiment)->ask) {
        if (method->lacks_freqs && results_collection_named(run, key.collection)->has_freqs)
            table_add_note(sheet, "Method %s stores no frequencies, and so builds less.",
                           caveat_method_label(run, method));
        return;
    }
    if (wording_is(key.experiment, "and") && has_bit_vectors(method))
        table_add_note(sheet, "%s", CAVEAT_LAZY_POSITIONS);
    caveat_note_conditions(sheet, run, key);
}

void caveat_note_conditions(table *sheet, const results *run, results_key key)
{
    table_add_note(sheet, results_are_cold(run)
                              ? "Caches are cold: no list is in the CPU's caches when it is read."
                              : "Caches are warm: what fits the CPU's caches is read from there.");
    char *replay = fairness_judge_replay(run, key);
    if (replay)
        table_add_note(sheet, "%s", replay);
    free(replay);
}

void caveat_mark_one_mode(table *sheet, table_cell *cell, const char *shown)
{
    table_set(cell, TABLE_VALUE, "%s‡", cell->parts[TABLE_VALUE]);
    table_add_note(sheet, "‡ This engine has one way to answer, which is not %s.", shown);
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
    if (failed) {
        cell->tone = TABLE_BAD;
        table_add_note(sheet, "Method %s failed on %s: %s", key.method, key.collection,
                       record->error);
        return;
    }
    const experiment *kind = experiment_named(run->known, key.experiment);
    const results_method *method = results_method_named(run, key.method);
    if (kind && method && experiment_needs(kind, NEEDS_FREQS) && method->lacks_freqs)
        table_add_note(sheet, "Method %s stores no frequencies.", caveat_method_label(run, method));
}
