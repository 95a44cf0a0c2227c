/* The paper's own numbers and claims, which ship as data in configs/paper/. */
#ifndef HARNESS_REPORT_PAPER_H
#define HARNESS_REPORT_PAPER_H

#include "harness/results/results.h"

#define PAPER_BASELINE "vbyte-opt"

/* All zero is empty. */
typedef struct paper {
    json_file numbers, claims;
} paper;

/* Free it even after a failure. */
inv_status paper_load(paper *printed, inv_error *error);
void paper_free(paper *printed);

/* An object whose members are the collections, by the names that configs declare. */
const cJSON *paper_collections(const paper *printed);
/* A collection's `label`, sizes and average gaps. NULL for NULL or an unknown name. */
const cJSON *paper_collection(const paper *printed, const char *name);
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
