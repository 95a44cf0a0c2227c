/* Checks an opened index against its collection, and its answers against known ones. */
#ifndef HARNESS_ENGINES_VERIFY_H
#define HARNESS_ENGINES_VERIFY_H

#include "harness/collections/query_log.h"
#include "harness/engines/index_file.h"
#include "index/method/trace.h"

typedef struct query_answer {
    uint64_t count;
    uint64_t hash; /* of the docIDs, in order */
    uint64_t sum;
} query_answer;

/* An index, and a buffer for any list or answer of it. All zero is closed. */
typedef struct opened_index {
    const inv_engine *engine;
    void *index;
    uint32_t *values;
    size_t most_values;
    inv_trace *trace; /* that of the registry when it was opened, or NULL */

    /* After ranking_open. */
    void *ranker;
    void (*close_ranker)(void *ranker);
    size_t (*rank)(void *ranker, const uint32_t *terms, size_t count, inv_ranking ranking, size_t k,
                   inv_hit *hits);
    inv_hit *hits;
} opened_index;

/* No list or answer of the index is longer than `most_values`. Close it even after a failure. */
inv_status opened_index_open(opened_index *opened, const method *who, const char *path,
                             uint64_t most_values, inv_error *error);
/* The part of that which allocates the buffer. */
inv_status opened_index_reserve(opened_index *opened, uint64_t most_values, inv_error *error);
/* Takes the trace away, so that the index can be timed. */
void opened_index_untrace(opened_index *opened);
void opened_index_close(opened_index *opened);

query_answer opened_index_answer(const opened_index *opened, const experiment *kind,
                                 const query_log *log, size_t number, const variant *how);

/* Checks what the engine can decode. The index must have the source's number of terms. */
inv_status verify_lists(const opened_index *opened, const inv_source *source, inv_error *error);
inv_status verify_answers(const opened_index *opened, const experiment *kind, const query_log *log,
                          const variant *how, const query_answer *expected, inv_error *error);

#endif
