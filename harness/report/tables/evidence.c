/* A measure names the records and the metric that a claim is about. */
#include "harness/report/tables/evidence.h"

#include "harness/report/wording.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

typedef struct measure {
    const char *name;
    const char *experiment;
    const char *metric; /* NULL: docIDs and frequencies together */
    bool timed, by_log;
    double (*share)(const results_record *record); /* NULL for a ratio of two methods */
} measure;

static double dense_share(const results_record *record)
{
    return record_metric(record, "dense_share");
}

static double longer_lists_share(const results_record *record)
{
    const cJSON *shortest =
        record ? cJSON_GetArrayItem(json_member(record->json, "classes"), 0) : NULL;
    return 1 - json_number(shortest, "postings") / record_metric(record, "postings");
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
    {"build", "build", "seconds", .timed = true},
    {"and", "and", "ns_per_query", .timed = true, .by_log = true},
    {"dense", "density", .share = dense_share},
    {"longer-lists", "density", .share = longer_lists_share},
    {"jumps", "jumps", .by_log = true, .share = short_jumps_share},
    {"next-geq", "next-geq", .timed = true},
};

typedef struct gatherer {
    const results *run;
    const cJSON *claim;
    const measure *what;
    results_key key;
    const results_log *log;
    evidence found;
    bool incomplete;
} gatherer;

static const measure *find_measure(const char *name)
{
    for (size_t i = 0; i < INV_COUNT(measures); i++)
        if (wording_is(measures[i].name, name))
            return &measures[i];
    return NULL;
}

bool evidence_knows(const char *measure_name)
{
    return find_measure(measure_name) != NULL;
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
    key.method = json_string(work->claim, "sequence") ? name : method ? method->name : NULL;
    return key.method ? results_find(work->run, key) : NULL;
}

static double total_bits(const results_record *record)
{
    return record_metric(record, "docs_bpi") + record_metric(record, "freqs_bpi");
}

static void add_jumps(gatherer *work, const results_record *ours, const results_record *theirs)
{
    const cJSON *jump = NULL;
    cJSON_ArrayForEach (jump, (ours ? json_member(ours->json, "jumps") : NULL)) {
        if (jump->valuedouble <= json_number(work->claim, "jumps_over") ||
            jump->valuedouble > json_number(work->claim, "jumps_up_to"))
            continue;
        char *metric = format_text("ns_jump_%.10g", jump->valuedouble);
        char *where = format_text("jumps of %.10g", jump->valuedouble);
        add_item(work, reading_ratio(ours, theirs, metric), where);
        free(metric);
        free(where);
    }
}

static void add_ratio(gatherer *work, const char *of, const char *against, const char *where)
{
    const results_record *ours = record_of(work, of);
    const results_record *theirs = record_of(work, against);
    /* The paper's Table 2 has one log where its other tables have two. */
    if (work->log && !ours && results_preset(work->run, of))
        return;
    if (json_string(work->claim, "sequence"))
        add_jumps(work, ours, theirs);
    else if (work->what->metric)
        add_item(work, reading_ratio(ours, theirs, work->what->metric), where);
    else
        add_item(work, reading_exact(total_bits(ours) / total_bits(theirs)), where);
}

static void add_figures(gatherer *work)
{
    const results_record *any = results_next(work->run, work->key, NULL);
    if (any && work->what->share)
        add_item(work, reading_exact(work->what->share(any)), NULL);
    const cJSON *ours = json_member(work->claim, "of");
    const cJSON *theirs = json_member(work->claim, "against");
    for (const cJSON *of = any && ours && theirs ? ours->child : NULL; of; of = of->next)
        for (const cJSON *against = theirs->child; against; against = against->next)
            add_ratio(work, of->valuestring, against->valuestring,
                      ours->child->next     ? of->valuestring
                      : theirs->child->next ? against->valuestring
                                            : NULL);
}

evidence evidence_gather(const results *run, const cJSON *claim, const char *data)
{
    const measure *what = find_measure(json_string(claim, "measure"));
    gatherer work = {
        run, claim, what, {what->experiment, .collection = data}, .found.timed = what->timed};
    const results_collection *collection = results_collection_named(run, data);
    if (!what->by_log)
        add_figures(&work);
    for (size_t i = 0; what->by_log && collection && i < collection->log_count; i++) {
        work.log = &collection->logs[i];
        work.key.queries = work.log->name;
        work.key.mode = "daat";
        add_figures(&work);
    }
    if (work.incomplete)
        evidence_free(&work.found);
    return work.found;
}

void evidence_free(evidence *found)
{
    for (size_t i = 0; i < found->count; i++)
        free(found->items[i].where);
    free(found->items);
    *found = (evidence){0};
}
