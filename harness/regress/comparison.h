/* What differs between two runs, and whether that is a regression (docs/regression.md). */
#ifndef HARNESS_REGRESS_COMPARISON_H
#define HARNESS_REGRESS_COMPARISON_H

#include "harness/regress/side.h"
#include "harness/regress/thresholds.h"
#include "harness/support/statistics.h"

/* In the order of the output. */
typedef enum verdict {
    VERDICT_REGRESSION,
    VERDICT_UNSURE, /* past its threshold, but not beyond doubt */
    VERDICT_IMPROVEMENT,
    VERDICT_SAME, /* within its threshold */
    VERDICT_NEW,
    VERDICT_LEFT_OUT,
    VERDICTS
} verdict;

/* Its pointers, but for the remark, are into the sides. */
typedef struct finding {
    results_key key;
    const metric_rule *metric; /* NULL if it is about the whole record */
    verdict verdict;
    double before, after; /* NAN where there is none */
    estimate ratio;       /* of after to before, as it was judged */
    double percent;       /* the threshold */
    bool implied;         /* the metric that it follows has the same verdict */
    char *remark;         /* or NULL */
} finding;

typedef struct comparison {
    const side *before, *after;
    const thresholds *limits;
    finding *findings; /* in the order of the records */
    size_t count;
    size_t totals[VERDICTS]; /* implied findings aside */
    cJSON *changes;          /* sentences: how the methods and the machines differ */
    cJSON *notes;            /* sentences: what was left out, and other caveats */
} comparison;

/* The arguments must outlive the comparison. */
void comparison_make(comparison *self, const side *before, const side *after,
                     const thresholds *limits);
void comparison_free(comparison *self);

/* ---- Its parts ---- */

/* Fills the values and the verdict of a finding that has its key, metric and threshold. */
void judge_metric(const comparison *self, finding *found);
/* Why the metric cannot be compared for these records, as a new phrase, or NULL if it can. */
char *validity_objection(const comparison *self, results_key key, const metric_rule *metric);
/* Fills `changes`, and adds to `notes` what a reader must know about the runs. */
void validity_note_changes(const comparison *self);

#endif
