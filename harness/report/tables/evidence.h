/* The one figure by which a run bears on a claim. */
#ifndef HARNESS_REPORT_TABLES_EVIDENCE_H
#define HARNESS_REPORT_TABLES_EVIDENCE_H

#include "harness/report/table.h"
#include "harness/results/reading.h"

typedef struct evidence {
    reading figure; /* a ratio or a share; NAN if the run does not have what the claim needs */
    bool timed;
    bool synthetic;
    char *data; /* the names of the collections that it comes from, to free; NULL if none */
} evidence;

bool evidence_knows(const char *measure);
/* `claim` is an entry of claims.json with a known measure. Notes in `sheet` the caveats of the data
 * that it used. */
evidence evidence_gather(const results *run, const cJSON *claim, table *sheet);

#endif
