/* Words the caveats: synthetic data, min_length, sampled and dropped queries, tails, failures. */
#include "harness/report/caveats.h"

#include "harness/report/wording.h"
#include "harness/support/memory.h"

#include <stdlib.h>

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
    append_count(&marks, ", ", "lists > ", collection->min_length, "");
    char *label = marks ? format_text("%s (%s)", collection->name, marks)
                        : format_text("%s", collection->name);
    free(marks);
    return label;
}

static bool has_caveat(const results_log *log)
{
    return log && (log->sampled || log->dropped_unknown > 0 || log->dropped_short > 0 ||
                   log->dropped_min_length > 0);
}

static char *describe_log(const results_log *log)
{
    char *dropped = NULL;
    append_count(&dropped, ", ", "", log->dropped_unknown, " with an unknown word");
    append_count(&dropped, ", ", "", log->dropped_short, " with too few terms");
    append_count(&dropped, ", ", "", log->dropped_min_length, " with a list that was left out");
    char *text = NULL;
    append_count(&text, "", "", log->count, log->count == 1 ? " query" : " queries");
    if (!text)
        wording_append(&text, "", "queries");
    if (log->sampled)
        wording_append(&text, " ", "sampled from the collection");
    if (dropped)
        wording_append(&text, ", ", "after dropping %s", dropped);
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

void caveat_note_collection(table *sheet, const results_collection *collection)
{
    if (collection->synthetic)
        table_add_note(sheet, "Collection %s is synthetic: its numbers are illustrative.",
                       collection->name);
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

void caveat_set_method(table *sheet, table_cell *cell, const results *run,
                       const results_method *method, const char *label)
{
    table_set(cell, TABLE_VALUE, "%s%s", label ? label : caveat_method_label(run, method),
              method->tail ? "†" : "");
    if (method->tail)
        table_add_note(sheet, "† A list's last block, if it is short, is coded with %s.",
                       method->tail);
}

void caveat_mark_one_mode(table *sheet, table_cell *cell)
{
    table_set(cell, TABLE_VALUE, "%s‡", cell->parts[TABLE_VALUE]);
    table_add_note(sheet, "‡ This engine has one way to answer, which is not daat.");
}

void caveat_set_absent(table *sheet, table_cell *cell, const results *run, results_key key)
{
    const results_record *record = results_find(run, key);
    /* A method that fails early may leave no record of the later experiments. */
    results_key any = {.collection = key.collection, .method = key.method};
    if (!record)
        while ((record = results_next(run, any, record)) && record->ok)
            continue;
    bool failed = record && !record->ok;
    table_set(cell, TABLE_VALUE, failed ? "failed" : "n/a");
    if (failed) {
        cell->tone = TABLE_BAD;
        table_add_note(sheet, "Method %s failed on %s: %s", key.method, key.collection,
                       record->error);
    }
}
