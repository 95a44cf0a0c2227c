/* Tests the paper's claims, as configs/paper/claims.json states them, against a run. */
#ifndef HARNESS_REPORT_TABLES_CLAIMS_H
#define HARNESS_REPORT_TABLES_CLAIMS_H

#include "harness/report/paper.h"
#include "harness/support/output/table.h"

/* Makes the table of verdicts. Fails only if the file of claims is malformed. */
inv_status claims_judge(const results *run, const paper *printed, table **verdicts,
                        inv_error *error);

#endif
