/* The paper's own numbers and claims, which ship as data in configs/paper/. */
#ifndef HARNESS_REPORT_PAPER_H
#define HARNESS_REPORT_PAPER_H

#include "harness/results/results.h"

#define PAPER_BASELINE "vbyte-opt"

typedef struct paper_collection {
    const cJSON *source;
    const char *name; /* as configs declare it */
    const char *label;
    double sizes[3];        /* documents, terms and postings */
    double average_gaps[2]; /* of dense regions, and of sparse ones */
} paper_collection;

/* docs/report.md has the meaning of each. */
typedef struct claim {
    const cJSON *source;
    const char *text, *paper, *measure, *scale;
    const char *sequence, *collection, *better, *not_comparable; /* each may be NULL */
    texts of, against;
    double least, most, jumps_over, jumps_up_to;
    bool lazy_positions;
} claim;

/* All zero is empty. */
typedef struct paper {
    const cJSON *source;
    const char *citation, *machine;
    paper_collection *collections;
    size_t collection_count;
    claim *claims;
    size_t claim_count;
    struct paper_survey { /* the same authors' survey of the field */
        const char *citation, *machine;
        const cJSON *methods; /* by preset or engine, and then by collection */
    } survey;
    json_file numbers_file, claims_file, survey_file;
    arena memory;
} paper;

/* Free it even after a failure. */
inv_status paper_load(paper *printed, inv_error *error);
void paper_free(paper *printed);

/* NULL for NULL or an unknown name. */
const paper_collection *paper_collection_named(const paper *printed, const char *name);
/* "trec05" or "trec06" if the log's name says that it is that one, otherwise NULL. Accepts NULL. */
const char *paper_log(const results_log *log);

typedef struct paper_cell {
    const char *preset, *collection, *log; /* with NULL for one that it needs, there is no cell */
    const char *metric;                    /* as results.json names it */
    bool table2; /* Table 2 repeats a few of the other tables' cells, with other values */
} paper_cell;

/* In the unit of results.json; NAN if the paper has no such cell. */
double paper_number(const paper *printed, paper_cell cell);

#endif
