/* The tables of a report. Each function appends to a list those that the run has records for. */
#ifndef HARNESS_REPORT_TABLES_TABLES_H
#define HARNESS_REPORT_TABLES_TABLES_H

#include "harness/report/paper.h"
#include "harness/support/output/table.h"

/* A new table, with or without the ratios to the baseline; NULL if the run has nothing for it. */
table *tables_overview(const results *run, bool compared);
/* Table 1. */
void tables_add_collections(table **list, const results *run, const paper *printed);
/* Tables 2 to 8. */
void tables_add_paper(table **list, const results *run, const paper *printed);
/* The same measures for every method, and each experiment's own tables. */
void tables_add_methods(table **list, const results *run, const paper *printed);
/* For each k, the times of ranked queries. Their percentiles stand under them, unless they get a
 * table of their own in `apart`. */
void tables_add_ranking(table **list, table **apart, const results *run);
/* The tables of the survey, for the collections that were measured by its protocol. */
void tables_add_survey(table **list, const results *run, const paper *printed);
/* The share and the average gap of dense and sparse regions. */
void tables_add_regions(table **list, const results *run, const paper *printed);
/* Ratios to the paper's baseline, beside the paper's. */
void tables_add_ratios(table **list, const results *run, const paper *printed);
/* For each timed experiment and mode: the means and counters, and the times of single queries. */
void tables_add_details(table **list, const results *run);
/* What each method is made of, and the machine. For a paper, the usual options are said once. */
void tables_add_setup(table **list, const results *run, bool for_paper);

#endif
