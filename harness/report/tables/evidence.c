/* Averages as the paper does: over a collection's logs, then over the collections. The ends of the
 * intervals are averaged too, which errs on the wide side. */
#include "harness/report/tables/evidence.h"

#include "harness/report/caveats.h"
#include "harness/report/wording.h"

#include <math.h>
#include <string.h>

typedef struct measure {
    const char *name;
    const char *experiment;
    const char *metric; /* NULL: docIDs and frequencies together */
    bool timed, by_log;
    bool is_share; /* the metric itself, not a ratio of two methods */
} measure;

static const measure measures[] = {
    {"size", "space", .metric = NULL},
    {"docs", "space", .metric = "docs_bpi"},
    {"build", "build", "seconds", .timed = true},
    {"and", "and", "ns_per_query", .timed = true, .by_log = true},
    {"dense", "density", "dense_share", .is_share = true},
    {"jumps", "jumps", "below_16_share", .by_log = true, .is_share = true},
    {"next-geq", "next-geq", .timed = true},
};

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

/* All zero is empty. */
typedef struct average {
    reading sum;
    size_t count;
} average;

static bool average_add(average *mean, reading term)
{
    if (isnan(term.value))
        return false;
    mean->sum.value += term.value;
    mean->sum.low += term.low;
    mean->sum.high += term.high;
    mean->sum.has_interval = term.has_interval && (mean->count == 0 || mean->sum.has_interval);
    mean->count++;
    return true;
}

static reading average_of(average mean)
{
    if (mean.count == 0)
        return reading_exact(NAN);
    mean.sum.value /= (double)mean.count;
    mean.sum.low /= (double)mean.count;
    mean.sum.high /= (double)mean.count;
    return mean.sum;
}

static const results_record *preset_record(const results *run, results_key key, const char *preset)
{
    const results_method *method = preset ? results_preset(run, preset) : NULL;
    key.method = method ? method->name : NULL;
    return method ? results_find(run, key) : NULL;
}

static double total_bits(const results_record *record)
{
    return record_metric(record, "docs_bpi") + record_metric(record, "freqs_bpi");
}

/* The mean ratio to each method of `against`, which must all be there. */
static reading ratio_at(const results *run, const cJSON *claim, const measure *what,
                        results_key key)
{
    const results_record *ours = preset_record(run, key, json_string(claim, "of"));
    const cJSON *against = json_member(claim, "against");
    average mean = {0};
    for (const cJSON *other = against ? against->child : NULL; other; other = other->next) {
        const results_record *theirs = preset_record(run, key, other->valuestring);
        if (!average_add(&mean, what->metric
                                    ? reading_ratio(ours, theirs, what->metric)
                                    : reading_exact(total_bits(ours) / total_bits(theirs))))
            return reading_exact(NAN);
    }
    return average_of(mean);
}

static reading on_collection(const results *run, const cJSON *claim, const measure *what,
                             const results_collection *collection, table *sheet)
{
    average mean = {0};
    for (size_t i = 0; i < (what->by_log ? collection->log_count : 1); i++) {
        const results_log *log = what->by_log ? &collection->logs[i] : NULL;
        results_key key = {what->experiment, collection->name, NULL, log ? log->name : NULL,
                           log ? "daat" : NULL};
        reading found = what->is_share ? reading_of(results_next(run, key, NULL), what->metric)
                                       : ratio_at(run, claim, what, key);
        if (average_add(&mean, found))
            caveat_note_log(sheet, collection, log);
    }
    return average_of(mean);
}

static reading over_collections(const results *run, const cJSON *claim, const measure *what,
                                bool synthetic, char **used, table *sheet)
{
    average mean = {0};
    for (size_t i = 0; i < run->collection_count; i++) {
        const results_collection *collection = &run->collections[i];
        if (collection->synthetic == synthetic &&
            average_add(&mean, on_collection(run, claim, what, collection, sheet))) {
            caveat_note_collection(sheet, collection);
            wording_append(used, ", ", "%s", collection->name);
        }
    }
    return average_of(mean);
}

/* The claim is about every long jump, so the worst of them counts. */
static reading over_jumps(const results *run, const cJSON *claim)
{
    const char *other = cJSON_GetStringValue(cJSON_GetArrayItem(json_member(claim, "against"), 0));
    results_key key = {"next-geq", json_string(claim, "sequence"),
                       .method = json_string(claim, "of")};
    const results_record *ours = results_find(run, key);
    key.method = other;
    const results_record *theirs = results_find(run, key);
    const cJSON *jumps = ours ? json_member(ours->json, "jumps") : NULL;
    reading worst = reading_exact(NAN);
    for (const cJSON *jump = jumps ? jumps->child : NULL; jump; jump = jump->next) {
        if (!(jump->valuedouble > json_number(claim, "jumps_over")))
            continue;
        char metric[48];
        snprintf(metric, sizeof metric, "ns_jump_%.10g", jump->valuedouble);
        reading ratio = reading_ratio(ours, theirs, metric);
        worst.value = fmax(worst.value, ratio.value);
        worst.low = fmax(worst.low, ratio.low);
        worst.high = fmax(worst.high, ratio.high);
        worst.has_interval = ratio.has_interval;
    }
    return worst;
}

evidence evidence_gather(const results *run, const cJSON *claim, table *sheet)
{
    const measure *what = find_measure(json_string(claim, "measure"));
    evidence found = {.timed = what->timed};
    if (wording_is(what->experiment, "next-geq")) {
        found.figure = over_jumps(run, claim);
        found.synthetic = true;
        if (!isnan(found.figure.value))
            wording_append(&found.data, "", "%s", json_string(claim, "sequence"));
        return found;
    }
    /* Synthetic collections count only where no real one can. */
    found.figure = over_collections(run, claim, what, false, &found.data, sheet);
    found.synthetic = isnan(found.figure.value);
    if (found.synthetic)
        found.figure = over_collections(run, claim, what, true, &found.data, sheet);
    return found;
}
