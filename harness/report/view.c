/* Finds the methods that the options name, and narrows the run in memory to those. */
#include "harness/report/view.h"

#include "base/suggest.h"
#include "harness/report/rows.h"
#include "harness/results/fairness.h"
#include "harness/results/lineage.h"

#include <stdlib.h>
#include <string.h>

static bool has(texts names, const char *name)
{
    for (size_t i = 0; i < names.count; i++)
        if (wording_is(names.at[i], name))
            return true;
    return false;
}

static void add_name(results *run, texts *names, const char *name)
{
    if (!has(*names, name))
        *APPEND(&run->memory, names->at, names->count) = name;
}

/* Adds the method of that name, or else those of that sweep, or else those with that label. */
static bool add_matches(results *run, texts *names, const char *word)
{
    bool found = false;
    for (size_t way = 0; way < 3 && !found; way++) {
        for (const results_method *at = run->methods; at && at < run->methods + run->method_count;
             at++) {
            if (wording_is((const char *[]){at->name, at->sweep.of, at->label}[way], word)) {
                add_name(run, names, at->name);
                found = true;
            }
        }
    }
    return found;
}

static inv_status fail_unknown(const results *run, const char *flag, const char *word,
                               inv_error *error)
{
    inv_suggestion suggestion = {.typed = word};
    for (size_t i = 0; i < run->method_count; i++)
        inv_suggestion_offer(&suggestion, run->methods[i].name);
    inv_error_set(error, "--%s: %s has no method \"%s\"", flag, run->file.path, word);
    inv_suggestion_append(&suggestion, error);
    return INV_ERROR_INPUT;
}

/* A name may itself hold a comma, so the list is first tried as one. */
static inv_status add_list(results *run, texts *names, const char *flag, const char *list,
                           inv_error *error)
{
    if (add_matches(run, names, list))
        return INV_OK;
    bool is_empty = true;
    for (const char *rest = list; *(rest += strspn(rest, ", ")); rest += strcspn(rest, ",")) {
        size_t length = strcspn(rest, ",");
        while (rest[length - 1] == ' ')
            length--;
        const char *word = arena_keep(&run->memory, format_text("%.*s", (int)length, rest));
        if (!add_matches(run, names, word))
            return fail_unknown(run, flag, word, error);
        is_empty = false;
    }
    return is_empty ? INV_FAIL(error, "--%s names no method", flag) : INV_OK;
}

/* The records of a survey are not about the run's methods. */
static bool is_kept(const results *run, const results_record *record)
{
    const experiment *kind = experiment_named(run->known, record->key.experiment);
    return (kind && kind->survey) || results_method_named(run, record->key.method);
}

static int by_key(const void *left, const void *right)
{
    return results_key_compare(&(*(const results_record *const *)left)->key,
                               &(*(const results_record *const *)right)->key);
}

static void keep_only(results *run, texts names)
{
    results_method *kept = arena_keep(&run->memory, allocate(names.count, sizeof *kept));
    for (size_t i = 0; i < names.count; i++)
        kept[i] = *results_method_named(run, names.at[i]);
    run->methods = kept;
    run->method_count = names.count;
    size_t count = 0;
    for (size_t i = 0; i < run->record_count; i++) {
        if (!is_kept(run, &run->records[i]))
            continue;
        run->records[count] = run->records[i];
        run->sorted[count] = &run->records[count];
        count++;
    }
    run->record_count = count;
    qsort((void *)run->sorted, count, sizeof(results_record *), by_key);
    run->baseline = results_method_named(run, run->baseline->name);
    run->baseline = run->baseline ? run->baseline : run->methods;
}

static inv_status choose_baseline(results *run, const char *word, inv_error *error)
{
    texts found = {0};
    add_matches(run, &found, word);
    if (found.count == 0)
        return fail_unknown(run, "baseline", word, error);
    if (found.count > 1)
        return INV_FAIL(error, "--baseline: \"%s\" is %zu methods; name one, such as \"%s\"", word,
                        found.count, found.at[0]);
    run->baseline = results_method_named(run, found.at[0]);
    return INV_OK;
}

inv_status view_open(view *shown, results *run, const report_options *options, inv_error *error)
{
    *shown = (view){run, .for_paper = options->for_paper};
    lineage_label_methods(run, options->for_paper);
    texts names = {0};
    for (size_t i = 0; i < options->methods.count; i++)
        INV_TRY(add_list(run, &names, "methods", options->methods.at[i], error));
    for (size_t i = 0; i < options->highlight.count; i++) {
        const char *list = options->highlight.at[i];
        if (!wording_is(list, "none") || results_method_named(run, list))
            INV_TRY(add_list(run, &shown->highlighted, "highlight", list, error));
    }
    if (options->baseline)
        INV_TRY(choose_baseline(run, options->baseline, error));
    if (names.count > 0) {
        /* A method that another flag names is meant to be seen. */
        for (size_t i = 0; i < shown->highlighted.count; i++)
            add_name(run, &names, shown->highlighted.at[i]);
        if (options->baseline)
            add_name(run, &names, run->baseline->name);
        fairness_forget(run);
        keep_only(run, names);
    }
    for (size_t i = 0; i < run->method_count && options->highlight.count == 0; i++)
        if (lineage_is_own(&run->methods[i]))
            add_name(run, &shown->highlighted, run->methods[i].name);
    return INV_OK;
}

bool view_highlights(const view *shown, const char *method)
{
    return has(shown->highlighted, method);
}

bool view_is_reproduction(const view *shown)
{
    const results *run = shown->run;
    bool has_papers_data = false;
    bool has_real_data = false;
    for (size_t i = 0; i < run->collection_count; i++) {
        has_papers_data |= run->collections[i].paper != NULL;
        has_real_data |= !run->collections[i].synthetic;
    }
    bool has_own = shown->highlighted.count > 0;
    for (size_t i = 0; i < run->method_count; i++)
        has_own |= lineage_is_own(&run->methods[i]);
    return !has_own &&
           (has_papers_data || (has_real_data && rows_are_complete(run, ROWS_PARTITIONED) &&
                                rows_are_complete(run, ROWS_RIVALS) &&
                                rows_have(run, "space", NULL) && rows_have(run, "and", "daat")));
}
