/* A run's results (docs/results.md) as C types. Strings and arrays belong to the `results`, or
 * outlive it. A number that a file leaves out is NAN, and `source` is for support/shape.h. */
#ifndef HARNESS_RESULTS_RESULTS_H
#define HARNESS_RESULTS_RESULTS_H

#include "harness/results/experiment.h"
#include "harness/support/shape.h"

#define RESULTS_FORMAT 1
#define RESULTS_MAX_NAMES 4096 /* collections, logs of one collection, or methods */
#define RESULTS_MAX_TERMS 8    /* longer queries are grouped with those of this many terms */

/* A metric, or an option. Only a checksum is text. */
typedef struct results_value {
    const cJSON *source;
    const char *name, *text;
    double number;
} results_value;

typedef struct results_machine {
    const cJSON *source;
    const char *cpu, *architecture, *os, *kernel, *governor, *compiler, *build_type, *isa;
    double cpus, memory_bytes, cache_bytes, pinned_cpu;
    bool is_virtual;
} results_machine;

typedef struct results_log {
    const cJSON *source;
    const char *name, *checksum;
    const char *note; /* which part of the file is the query, or how queries were made; or NULL */
    double count, dropped_unknown, dropped_short, dropped_long, dropped_min_length, unknown_words;
    bool sampled;
    numbers by_terms;           /* its queries of 1, 2, ... terms */
    struct results_log *ranked; /* the log as ranked queries took it, if they did */
    size_t ranked_count;
} results_log;

typedef struct results_collection {
    const cJSON *source;
    const char *name, *checksum;
    const char *paper; /* the paper's collection that it is, or NULL */
    const char *order; /* that a reordering gave it, or NULL */
    double documents, terms, postings, min_length;
    bool has_freqs, synthetic;
    const cJSON *origin;
    results_log *logs;
    size_t log_count;
} results_collection;

/* Every string but the name and the label may be NULL. */
typedef struct results_method {
    const cJSON *source;
    const char *name, *label, *preset, *engine, *partitioner, *tail, *isa;
    const char *only_mode; /* of an engine with one way to answer */
    bool lacks_freqs;
    texts codecs;
    texts needs; /* that its codecs declare, in words */
    results_value *options;
    size_t option_count;
    struct results_library {
        const cJSON *source;
        const char *name, *version;
    } library;
    struct results_sweep {
        const cJSON *source;
        const char *of, *option;
        double value;
    } sweep;
} results_method;

/* No two records have the same key. */
typedef struct results_key {
    const char *experiment, *collection, *method;
    const char *queries, *mode; /* NULL in a record without them */
} results_key;

typedef struct results_rounds {
    const cJSON *source;
    const char *name;
    numbers values;
} results_rounds;

typedef struct results_counter {
    const cJSON *source;
    const char *name, *per, *event, *unavailable;
    double value;
} results_counter;

typedef struct results_class {
    const cJSON *source;
    const char *name;
    double lists, postings, dense_postings;
} results_class;

typedef struct results_gain {
    const cJSON *source;
    const char *code, *rival, *method; /* `code` is NULL if there is no gain function */
    double term, length, first, fixed_cost;
    numbers bits;
    struct results_partition {
        const cJSON *source;
        const char *codec;
        double end;
    } * partitions;
    size_t partition_count;
} results_gain;

typedef struct results_record {
    const cJSON *source;
    results_key key;
    const char *algorithm; /* of a ranked query, whose mode is this and its k */
    double k;
    const char *status;
    const char *error; /* NULL unless it failed */
    results_value *metrics;
    size_t metric_count;

    /* Of a timed record. */
    double passes;
    bool disturbed;
    results_rounds *samples;
    size_t sample_count;
    struct results_calibration {
        const cJSON *source;
        double workload;
        numbers ns;
    } calibration;
    results_counter *counters;
    size_t counter_count;

    /* For the paper's figures. */
    numbers jumps, buckets;
    results_class *classes;
    size_t class_count;
    bool scaled;
    results_gain gain;
} results_record;

/* A shard of a merged run, or what a resumed run had done by a stop. */
typedef struct results_part {
    const cJSON *source;
    const char *created;
    double records;
    results_machine machine;
    struct results_part *resumed;
    size_t resumed_count;
} results_part;

/* All zero is empty. */
typedef struct results {
    const cJSON *source;
    double format, rounds;
    const char *version, *created, *name, *baseline_name, *caches, *commit;
    const char *pairing; /* shared by two runs whose samples were taken in turns; or NULL */
    const cJSON *config;
    results_machine machine;
    struct results_ranking {
        const cJSON *source;
        const char *scorer; /* NULL if nothing was ranked */
        double k1, b;
    } ranking;
    texts warnings;
    struct results_progress {
        const cJSON *source;
        const char *code;
        double shard, shards, steps;
        numbers pending;
    } progress;
    results_collection *collections;
    size_t collection_count;
    results_method *methods;
    size_t method_count;
    results_record *records; /* in the file's order */
    size_t record_count;
    results_part *resumed;
    size_t resumed_count;
    results_part *merged;
    size_t merged_count;

    arena memory;
    experiment_list known;
    /* Only in results that were loaded. */
    json_file file;
    const results_method *baseline; /* NULL only if there are no methods */
    const results_record **sorted;  /* by key */
} results;

#define RESULTS_WARN(run, ...) wording_remark(&(run)->memory, &(run)->warnings, __VA_ARGS__)

void results_free(results *run);

/* Whether the run is unfinished, or one of several shards. */
bool results_are_partial(const results *run);
bool results_are_cold(const results *run);

/* These give NULL, or NAN, if there is none. */
const results_collection *results_collection_named(const results *run, const char *name);
const results_log *results_log_named(const results_collection *collection, const char *name);
/* The log of the key, as its experiment took it. */
const results_log *results_log_of(const results *run, results_key key);
const results_method *results_method_named(const results *run, const char *name);
/* The first method that is this preset, unchanged. */
const results_method *results_preset(const results *run, const char *preset);
double results_option(const results_method *method, const char *name);
/* The record with exactly this key, in results that were loaded. */
const results_record *results_find(const results *run, results_key key);
/* The first record past `after` (NULL: from the start) that agrees with the pattern's strings; a
 * NULL there matches anything. */
const results_record *results_next(const results *run, results_key pattern,
                                   const results_record *after);

/* Orders two keys, like strcmp. */
int results_key_compare(const results_key *left, const results_key *right);

/* ---- Adding. A record's address holds until the next one is added. ---- */

/* It is a failed one unless `error` is NULL. */
results_record *results_add_record(results *run, results_key key, const inv_error *error);
/* These copy the name. A number that is not finite becomes null. */
results_value *results_put(results *run, results_record *record, const char *name, double number);
/* Adds the median as the metric, the mean as NAME_mean, and a copy of the rounds. */
void results_put_rounds(results *run, results_record *record, const char *name, numbers rounds);
numbers results_copy_numbers(results *run, const double *values, size_t count);
const char *results_hash_text(results *run, uint64_t hash);

#endif
