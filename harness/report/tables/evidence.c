/* A measure names the records and the metric that a claim is about. */
#include "harness/report/tables/evidence.h"

#include "harness/report/rows.h"
#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>

typedef struct measure {
    const char *name;
    const char *experiment;
    const char *metric;                            /* NULL: docIDs and frequencies together */
    double (*share)(const results_record *record); /* NULL for a ratio of two methods */
} measure;

static double dense_share(const results_record *record)
{
    return record_metric(record, "dense_share");
}

static double longer_lists_share(const results_record *record)
{
    return record->class_count ? 1 - record->classes->postings / record_metric(record, "postings")
                               : (double)NAN;
}

static double short_jumps_share(const results_record *record)
{
    double jumps, share;
    record_jumps(record, &jumps, &share);
    return share;
}

static const measure measures[] = {
    {"size", "space", .metric = NULL},
    {"docs", "space", .metric = "docs_bpi"},
    {"freqs", "space", .metric = "freqs_bpi"},
    {"dense", "density", .share = dense_share},
    {"longer-lists", "density", .share = longer_lists_share},
    {"jumps", "jumps", .share = short_jumps_share},
    {"next-geq", "next-geq", .metric = NULL},
};

typedef struct gatherer {
    const results *run;
    const claim *said;
    measure what;
    results_key key;
    const results_log *log;
    evidence found;
    bool incomplete;
} gatherer;

/* Any other measure is the time of the experiment of that name. Its name is NULL if there is none.
 */
static measure find_measure(const results *run, const char *name)
{
    for (size_t i = 0; i < INV_COUNT(measures); i++)
        if (wording_is(measures[i].name, name))
            return measures[i];
    const metric_spec *time = experiment_metric(experiment_named(run->known, name), NULL);
    return time ? (measure){name, name, time->name, NULL} : (measure){0};
}

bool evidence_knows(const results *run, const char *measure_name)
{
    return find_measure(run, measure_name).name != NULL;
}

static void add_item(gatherer *work, reading figure, const char *where)
{
    evidence *found = &work->found;
    work->incomplete |= isnan(figure.value);
    found->items = reallocate(found->items, found->count + 1, sizeof *found->items);
    evidence_item *item = &found->items[found->count++];
    *item = (evidence_item){figure, work->log, NULL};
    if (work->log)
        wording_append(&item->where, "", "log %s", work->log->name);
    if (where)
        wording_append(&item->where, ", ", "%s", where);
}

/* next-geq has methods of its own; elsewhere a claim names presets. */
static const results_record *record_of(const gatherer *work, const char *name)
{
    const results_method *method = name ? results_preset(work->run, name) : NULL;
    results_key key = work->key;
    key.method = work->said->sequence ? name : method ? method->name : NULL;
    return key.method ? results_find(work->run, key) : NULL;
}

static double total_bits(const results_record *record)
{
    return record_metric(record, "docs_bpi") + record_metric(record, "freqs_bpi");
}

static void add_jumps(gatherer *work, const results_record *ours, const results_record *theirs)
{
    for (size_t i = 0; ours && i < ours->jumps.count; i++) {
        double jump = ours->jumps.at[i];
        if (jump <= work->said->jumps_over || jump > work->said->jumps_up_to)
            continue;
        char metric[48], where[48];
        snprintf(metric, sizeof metric, "ns_jump_%.10g", jump);
        snprintf(where, sizeof where, "jumps of %.10g", jump);
        add_item(work, reading_ratio(ours, theirs, metric), where);
    }
}

static void add_ratio(gatherer *work, const char *of, const char *against, const char *where)
{
    const results_record *ours = record_of(work, of);
    const results_record *theirs = record_of(work, against);
    where = where ? caveat_preset_label(work->run, where) : NULL;
    /* The paper's Table 2 has one log where its other tables have two. */
    if (work->log && !ours && results_preset(work->run, of))
        return;
    if (work->said->sequence)
        add_jumps(work, ours, theirs);
    else if (work->what.metric)
        add_item(work, reading_ratio(ours, theirs, work->what.metric), where);
    else
        add_item(work, reading_exact(total_bits(ours) / total_bits(theirs)), where);
}

static void add_figures(gatherer *work)
{
    const results_record *any = results_next(work->run, work->key, NULL);
    if (any && work->what.share)
        add_item(work, reading_exact(work->what.share(any)), NULL);
    texts of = work->said->of;
    texts against = work->said->against;
    for (size_t i = 0; any && i < of.count; i++)
        for (size_t k = 0; k < against.count; k++)
            add_ratio(work, of.at[i], against.at[k],
                      of.count > 1        ? of.at[i]
                      : against.count > 1 ? against.at[k]
                                          : NULL);
}

evidence evidence_gather(const results *run, const claim *said, const char *data)
{
    measure what = find_measure(run, said->measure);
    const experiment *kind = experiment_named(run->known, what.experiment);
    bool by_log = experiment_needs(kind, NEEDS_LOG);
    gatherer work = {run,
                     said,
                     what,
                     {kind->name, .collection = data},
                     .found = {.experiment = kind->name,
                               .timed = said->sequence || experiment_metric(kind, NULL)}};
    const results_collection *collection = results_collection_named(run, data);
    if (!by_log)
        add_figures(&work);
    for (size_t i = 0; by_log && collection && i < collection->log_count; i++) {
        work.log = &collection->logs[i];
        work.key.queries = work.log->name;
        work.key.mode = "daat";
        add_figures(&work);
    }
    if (work.incomplete)
        evidence_free(&work.found);
    return work.found;
}

static bool has_failed(const results *run, const results_method *method)
{
    const results_record *at = NULL;
    while ((at = results_next(run, (results_key){.method = method->name}, at)) && !at->error)
        continue;
    return at != NULL;
}

static size_t list_methods(const results *run, texts presets, texts *needs, arena *memory)
{
    size_t count = 0;
    for (size_t i = 0; i < presets.count; i++) {
        const results_method *method = results_preset(run, presets.at[i]);
        if (method && !has_failed(run, method))
            continue;
        wording_remark(memory, needs, "%s%s", presets.at[i], method ? " (it failed)" : "");
        count++;
    }
    return count;
}

void evidence_list_needs(const results *run, const claim *said, evidence_needs *needs,
                         arena *memory)
{
    measure what = find_measure(run, said->measure);
    const char *mode = experiment_named(run->known, what.experiment)->variants ? "daat" : NULL;
    bool has_collection = !said->collection;
    bool has_freqs = !wording_is(what.name, "size") && !wording_is(what.name, "freqs");
    for (size_t i = 0; i < run->collection_count; i++) {
        has_collection |= wording_is(run->collections[i].paper, said->collection);
        has_freqs |= run->collections[i].has_freqs;
    }
    bool has_experiment = rows_have(run, what.experiment, mode);
    if (!has_experiment)
        wording_remark(memory, &needs->experiments, "%s%s", what.experiment,
                       rows_have(run, what.experiment, NULL) ? " (daat)" : "");
    if (!has_collection)
        wording_remark(memory, &needs->data, "the paper's collection %s", said->collection);
    if (!has_freqs)
        wording_remark(memory, &needs->data, "frequencies");
    size_t methods = said->sequence ? 0
                                    : list_methods(run, said->of, &needs->methods, memory) +
                                          list_methods(run, said->against, &needs->methods, memory);
    if (has_experiment && has_collection && has_freqs && methods == 0)
        wording_remark(memory, &needs->experiments, "%s (in part)", what.experiment);
}

void evidence_free(evidence *found)
{
    for (size_t i = 0; i < found->count; i++)
        free(found->items[i].where);
    free(found->items);
    *found = (evidence){0};
}
