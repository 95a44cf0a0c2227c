/* The measured region of the decode, and and or experiments, whether it is timed or counted. */
#ifndef HARNESS_EXPERIMENTS_PASS_H
#define HARNESS_EXPERIMENTS_PASS_H

#include "harness/engines/verify.h"

typedef struct index_pass {
    const opened_index *opened;
    bool decodes;
    const query_log *log; /* when decoding, the terms to decode, or NULL for all */
    query_op op;
    inv_mode mode;
    uint32_t terms;
    uint64_t expected; /* docIDs in one pass */
} index_pass;

/* `pass` is an index_pass. Fails if it gives another number of docIDs than expected. */
inv_status index_pass_run(void *pass, inv_error *error);
/* Its two halves: the docIDs that queries [first, end) give, and the check of all of them. */
uint64_t index_pass_ask(const index_pass *pass, size_t first, size_t end);
inv_status index_pass_check(const index_pass *pass, uint64_t total, inv_error *error);

#endif
