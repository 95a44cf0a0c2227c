/* What a report shows of a run: which methods, which of them stand out, and against which. */
#ifndef HARNESS_REPORT_VIEW_H
#define HARNESS_REPORT_VIEW_H

#include "harness/report/options.h"
#include "harness/results/results.h"

typedef struct view {
    const results *run;
    texts highlighted; /* names of methods */
    bool for_paper;
} view;

/* Labels the loaded run's methods, drops those that are not asked for, with their records, and
 * sets its baseline. Fails on a name that the run lacks. The view lives as long as the run. */
inv_status view_open(view *shown, results *run, const report_options *options, inv_error *error);
/* Accepts NULL. */
bool view_highlights(const view *shown, const char *method);
/* Whether the run repeats the paper's experiments, and has no method to show of its own. */
bool view_is_reproduction(const view *shown);

#endif
