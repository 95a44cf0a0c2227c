/* A run's results.json (docs/results.md), checked and indexed. Every string and cJSON item here
 * belongs to the `results` that it came from. A number that the file leaves out is NAN. */
#ifndef HARNESS_RESULTS_RESULTS_H
#define HARNESS_RESULTS_RESULTS_H

#include "harness/support/json.h"

#define RESULTS_FORMAT 1
#define RESULTS_MAX_BYTES ((size_t)256 << 20)
#define RESULTS_MAX_NAMES 4096 /* collections, logs of one collection, or methods */

typedef struct results_log {
    const char *name, *checksum;
    double count, dropped_unknown, dropped_short, dropped_min_length;
    bool sampled;
} results_log;

typedef struct results_collection {
    const char *name, *checksum;
    const char *paper; /* the paper's collection that it is, or NULL */
    double documents, terms, postings, min_length;
    bool has_freqs, synthetic;
    results_log *logs;
    size_t log_count;
    const cJSON *json;
} results_collection;

typedef struct results_method {
    const char *name;
    const char *label;                        /* never NULL */
    const char *preset, *engine, *tail, *isa; /* each may be NULL */
    const char *library, *library_version;    /* NULL for our own code */
    const char *sweep_of, *sweep_option;      /* both NULL outside a sweep */
    double sweep_value;
    const cJSON *json;
} results_method;

/* No two records have the same key. */
typedef struct results_key {
    const char *experiment, *collection, *method;
    const char *queries, *mode; /* NULL in a record without them */
} results_key;

typedef struct results_record {
    results_key key;
    bool ok, disturbed;
    double passes;
    const char *error; /* never NULL in a failed record */
    const cJSON *json;
} results_record;

/* All zero is empty. */
typedef struct results {
    json_file file;
    const char *name;
    bool cold; /* the caches were */
    results_collection *collections;
    size_t collection_count;
    results_method *methods;
    size_t method_count;
    const results_method *baseline; /* NULL only if there are no methods */
    results_record *records;        /* in the file's order */
    size_t record_count;
    const results_record **sorted; /* by key */
} results;

/* Reads folder/results.json. Free the results even after a failure. */
inv_status results_load(results *run, const char *folder, inv_error *error);
/* The same for a copy of a document in memory. */
inv_status results_view(results *run, const cJSON *root, inv_error *error);
void results_free(results *run);

/* Whether the folder has a results.json. */
bool results_exist(const char *folder);
/* Whether the run is unfinished, or one of several shards. */
bool results_are_partial(const results *run);

/* These give NULL if there is none. */
const results_collection *results_collection_named(const results *run, const char *name);
const results_log *results_log_named(const results_collection *collection, const char *name);
const results_method *results_method_named(const results *run, const char *name);
/* The first method that is this preset, unchanged. */
const results_method *results_preset(const results *run, const char *preset);
/* The record with exactly this key. */
const results_record *results_find(const results *run, results_key key);
/* The first record past `after` (NULL: from the start) that agrees with the pattern's strings; a
 * NULL there matches anything. */
const results_record *results_next(const results *run, results_key pattern,
                                   const results_record *after);

/* Orders two keys, like strcmp. */
int results_key_compare(const results_key *left, const results_key *right);

#endif
