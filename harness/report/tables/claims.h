/* Tests the paper's claims, as configs/paper/claims.json states them, against a run. */
#ifndef HARNESS_REPORT_TABLES_CLAIMS_H
#define HARNESS_REPORT_TABLES_CLAIMS_H

#include "harness/report/paper.h"
#include "harness/support/output/table.h"

typedef struct claims_outcome {
    table *verdicts;        /* a row for each claim and collection that was measured */
    texts digest;           /* the verdicts in a sentence or two */
    const char *unmeasured; /* a sentence on the claims without a row, or NULL */
} claims_outcome;

/* `memory` keeps the sentences. Fails only if the file of claims is malformed. */
inv_status claims_judge(const results *run, const paper *printed, arena *memory,
                        claims_outcome *outcome, inv_error *error);

#endif
