/* Finds experiments and metrics. */
#include "harness/results/experiment.h"

#include "harness/support/wording.h"

const char *const query_modes[] = {[INV_MODE_DAAT] = "daat", [INV_MODE_BLOCK] = "block", NULL};

const variant mode_variants[2] = {{"daat", .mode = INV_MODE_DAAT},
                                  {"block", .mode = INV_MODE_BLOCK}};
const char *const ranking_names[] = {"exhaustive", "and",  "maxscore", "wand",
                                     "bmw",        "vbmw", "block",    NULL};
const char *const scorer_names[] = {"pisa", "lucene", "impact", NULL};

const experiment *experiment_named(experiment_list known, const char *name)
{
    while (*known && !wording_is((*known)->name, name))
        known++;
    return *known;
}

const metric_spec *experiment_metric(const experiment *self, const char *name)
{
    for (const metric_spec *at = self ? self->metrics : NULL; at && at->name; at++)
        if (name ? wording_is(at->name, name) : at->kind == METRIC_TIME)
            return at;
    return NULL;
}
