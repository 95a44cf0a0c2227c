/* Finds experiments and metrics. */
#include "harness/results/experiment.h"

#include "harness/support/wording.h"

const char *const query_modes[] = {[INV_MODE_DAAT] = "daat", [INV_MODE_BLOCK] = "block", NULL};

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
