/* The figures by which a run bears on a claim. Nothing is averaged: there is one for each log, each
 * pair of methods and each size of jump that the claim covers. */
#ifndef HARNESS_REPORT_TABLES_EVIDENCE_H
#define HARNESS_REPORT_TABLES_EVIDENCE_H

#include "harness/report/paper.h"
#include "harness/results/reading.h"

typedef struct evidence_item {
    reading figure;         /* a ratio or a share */
    const results_log *log; /* or NULL */
    char *where;            /* what sets it apart from the others; NULL if nothing does */
} evidence_item;

typedef struct evidence {
    evidence_item *items;
    size_t count; /* 0 if the run lacks any part of what the claim needs */
    const char *experiment;
    bool timed;
} evidence;

/* What a run lacks for some claims. */
typedef struct evidence_needs {
    texts experiments, methods, data;
} evidence_needs;

bool evidence_knows(const results *run, const char *measure);
/* The claim has a known measure. `data` is the name of a collection, or
 * of the claim's sequence. */
evidence evidence_gather(const results *run, const claim *said, const char *data);
/* For a claim without evidence: adds what the run lacks for it, unless that is listed. */
void evidence_list_needs(const results *run, const claim *said, evidence_needs *needs,
                         arena *memory);
void evidence_free(evidence *found);

#endif
