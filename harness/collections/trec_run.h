/* Ranked answers, as the lines "qid Q0 name rank score tag" that trec_eval reads. */
#ifndef HARNESS_COLLECTIONS_TREC_RUN_H
#define HARNESS_COLLECTIONS_TREC_RUN_H

#include "harness/collections/query_log.h"

#include <invbench/invbench.h>
#include <stdio.h>

/* All zero is empty. */
typedef struct trec_run {
    inv_buffer hits;   /* inv_hit: of each query of a log in turn */
    inv_buffer counts; /* size_t */
    /* trec_eval ignores ranks, and orders equal scores by name. With this, as in Anserini, a score
     * that would be printed like the one before is lowered by a millionth, up to 80 of them. */
    bool splits_ties;
} trec_run;

inv_status trec_run_add(trec_run *run, const inv_hit *hits, size_t count, inv_error *error);
/* The log is a ranked one. Names come from the collection at `base`, if it has any. */
inv_status trec_run_write(const trec_run *run, const query_log *log, const char *base,
                          uint32_t documents, const char *tag, FILE *out, inv_error *error);
void trec_run_free(trec_run *run);

#endif
