/* What a comparison finds (docs/regression.md). */
#ifndef HARNESS_REGRESS_FINDING_H
#define HARNESS_REGRESS_FINDING_H

#include "harness/regress/side.h"
#include "harness/regress/thresholds.h"
#include "harness/support/statistics.h"

/* In the order of the output. */
typedef enum verdict {
    VERDICT_REGRESSION,
    VERDICT_UNSURE, /* perhaps past its threshold, but not beyond doubt */
    VERDICT_IMPROVEMENT,
    VERDICT_SAME, /* within its threshold */
    VERDICT_NEW,
    VERDICT_LEFT_OUT,
    VERDICTS
} verdict;

/* Its pointers, but for the remark, are into the sides. */
typedef struct finding {
    results_key key;
    const metric_spec *metric; /* NULL if it is about the whole record */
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
    arena memory;
    texts changes; /* sentences: how the methods and the machines differ */
    texts notes;   /* sentences: what was left out, and other caveats */
} comparison;

#endif
