/* Checks an opened index against its collection, and its answers against known ones. */
#ifndef HARNESS_ENGINES_VERIFY_H
#define HARNESS_ENGINES_VERIFY_H

#include "harness/collections/query_log.h"

#include <invbench/invbench.h>

typedef enum query_op { QUERY_AND, QUERY_OR, QUERY_OPS } query_op;

typedef struct query_answer {
    uint64_t count;
    uint64_t hash; /* of the docIDs, in order */
} query_answer;

/* An index, and a buffer for any list or answer of it. All zero is closed. */
typedef struct opened_index {
    const inv_engine *engine;
    void *index;
    uint32_t *values;
    size_t most_values;
} opened_index;

const char *query_mode_name(inv_mode mode);

/* Allocates the buffer: no list or answer is longer than either count. */
inv_status opened_index_reserve(opened_index *opened, uint64_t documents, uint64_t postings,
                                inv_error *error);
void opened_index_close(opened_index *opened);

/* Leaves the docIDs in the buffer, and returns their number. */
static inline size_t opened_index_ask(const opened_index *opened, const query_log *log,
                                      size_t number, query_op op, inv_mode mode)
{
    size_t count;
    const uint32_t *terms = query_log_at(log, number, &count);
    return (op == QUERY_AND ? opened->engine->intersect : opened->engine->unite)(
        opened->index, terms, count, mode, opened->values);
}

query_answer opened_index_answer(const opened_index *opened, const query_log *log, size_t number,
                                 query_op op, inv_mode mode);

/* The index must have the source's number of terms. */
inv_status verify_lists(const opened_index *opened, const inv_source *source, inv_error *error);
inv_status verify_answers(const opened_index *opened, const query_log *log, query_op op,
                          inv_mode mode, const query_answer *expected, inv_error *error);

#endif
