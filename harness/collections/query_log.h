/* Query logs, read from a file or sampled from a collection, as term ids. */
#ifndef HARNESS_COLLECTIONS_QUERY_LOG_H
#define HARNESS_COLLECTIONS_QUERY_LOG_H

#include "harness/collections/query_file.h"

/* The term of a word that the lexicon lacks. Its list is empty. */
#define QUERY_UNKNOWN UINT32_MAX

/* All zero is an empty log. Only a ranked one has repeated terms, unknown ones, and ids. */
typedef struct query_log {
    inv_buffer terms; /* uint32_t: the terms of each query, one query after another */
    inv_buffer ends;  /* size_t: where each query ends in `terms` */
    inv_buffer ids;   /* a string for each query: its id, or else its line number */
    size_t count;
    size_t unknown_words;   /* in the queries that were kept */
    size_t dropped_unknown; /* queries with a word that the lexicon lacks or, if ranked, no other */
    size_t dropped_short;   /* queries with fewer than min_terms terms, or none */
    size_t dropped_long;    /* queries with more than max_terms */
    char *note;             /* how the queries were read or made, for the results; or NULL */
} query_log;

/* `base` names the collection whose BASE.terms turns words into ids; NULL if there is none. `terms`
 * is the size of the lexicon, and an id past it is an error. Free the log even after a failure. */
inv_status query_log_load(const query_log_spec *spec, const char *base, uint32_t terms,
                          query_log *log, inv_error *error);
/* Makes `spec.sample` queries, each from 2 to 8 terms of one random document, drawn by occurrence,
 * and within the spec's limits on terms. The same source and seed give the same log on every
 * machine. Reads the source once, in order. `base` is as above. */
inv_status query_log_sample(const inv_source *source, const char *base, query_log_spec spec,
                            query_log *log, inv_error *error);
/* The same for a collection that may have no document with enough terms, or whose lists are
 * `unrelated` by documents. Then each query is two random lists, or `spec.min_terms`, and `note`
 * says so. */
inv_status query_log_sample_any(const inv_source *source, const char *base, query_log_spec spec,
                                bool unrelated, query_log *log, inv_error *error);
/* Appends a query of 1 to INV_MAX_QUERY_TERMS different terms. */
inv_status query_log_add(query_log *log, const uint32_t *terms, size_t count, inv_error *error);
/* Writes term ids, a query a line. */
inv_status query_log_save(const query_log *log, const char *path, inv_error *error);
/* The different terms of a query that the lexicon has. */
size_t query_log_distinct(const query_log *log, size_t number);
void query_log_free(query_log *log);

static inline const uint32_t *query_log_at(const query_log *log, size_t number, size_t *count)
{
    const size_t *ends = log->ends.data;
    size_t start = number ? ends[number - 1] : 0;
    *count = ends[number] - start;
    return (const uint32_t *)log->terms.data + start;
}

#endif
