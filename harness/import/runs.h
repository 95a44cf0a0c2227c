/* Runs of keyed posting lists in one temporary file, and their merge. */
#ifndef HARNESS_IMPORT_RUNS_H
#define HARNESS_IMPORT_RUNS_H

#include "base/buffer.h"
#include "base/output.h"
#include "harness/support/input/span.h"

typedef struct posting {
    uint32_t docid, freq;
} posting;

/* By docID, for qsort. */
int posting_compare(const void *left, const void *right);

/* All zero is a closed set of runs. */
typedef struct runs {
    inv_output file; /* never committed */
    inv_buffer ends; /* uint64_t: where each run ends in the file */
    uint64_t size;
} runs;

inv_status runs_open(runs *self, const char *path, inv_error *error);
void runs_close(runs *self);
/* Appends a list to the current run. A later run has later documents. Keys must ascend within a
 * run, unless it is the only one. */
inv_status runs_put(runs *self, span key, const posting *postings, size_t count, inv_error *error);
inv_status runs_end_run(runs *self, inv_error *error);

/* The visitor may change the postings. `share` is how far the merge has come, from 0 to 1. */
typedef inv_status (*runs_visitor)(void *context, span key, posting *postings, size_t count,
                                   double share, inv_error *error);
/* Visits each key with its postings from all runs. */
inv_status runs_merge(runs *self, runs_visitor visit, void *context, inv_error *error);

#endif
