/* A collection of a run, with its query logs: from files or from the generator. */
#ifndef HARNESS_COLLECTIONS_COLLECTION_H
#define HARNESS_COLLECTIONS_COLLECTION_H

#include "harness/collections/ds2i.h"
#include "harness/collections/subset.h"
#include "harness/collections/synthetic.h"
#include "harness/results/results.h"

#define COLLECTION_SAMPLED_QUERIES 1000
#define COLLECTION_MAX_SAMPLED_QUERIES 1000000

/* Ranking keeps a query's repeated terms and unknown words, so it has a form of the log of its own.
 */
enum { LOG_MATCHED, LOG_RANKED, LOG_FORMS };

typedef struct log_form {
    bool wanted;
    query_log log;
    size_t dropped_min_length;
    uint64_t checksum;
} log_form;

typedef struct collection_log {
    const char *name;
    query_log_spec spec;  /* with no path, the log is sampled from the collection */
    unsigned experiments; /* a bit for each that takes this log */
    const cJSON *item;    /* where the config has it */
    log_form forms[LOG_FORMS];
} collection_log;

typedef enum document_order {
    ORDER_BISECTION,
    ORDER_NAME,
    ORDER_RANDOM,
    ORDER_KEPT
} document_order;

/* Of all but the last, and then NULL. */
extern const char *const order_names[];

/* The config fills the first group of members, and the rest starts as zero. */
typedef struct collection {
    const char *name;
    const char *path; /* NULL for a generated collection */
    synthetic_spec generated;
    bool streamed; /* generated again for every pass, and never stored */
    uint32_t min_length;
    uint32_t decode_min_length; /* the decode experiment takes only the longer lists */
    const char *paper;
    const char *order; /* one of order_names, or NULL to keep the order */
    uint64_t order_seed;
    collection_log *logs;
    size_t log_count;
    const inv_scoring *scoring; /* NULL unless it is to be ranked */
    const cJSON *item;

    json_file origin;
    ds2i_reader *reader;
    synthetic *generator;
    subset long_lists;
    const inv_source *source; /* what is indexed; complete after collection_survey */
    uint64_t postings;
    query_log decoded; /* with decode_min_length, those lists, each as a query of its own */
    uint64_t decoded_postings;
    uint64_t checksum;
    inv_buffer lengths; /* uint32_t: of the documents, if ranking needs them */
    char *unrankable;   /* why it cannot be ranked after all, or NULL */
} collection;

/* The quick part, which finds what is wrong with the files and the logs. On failure `*fault` is the
 * config's item for the one at fault. Close the collection even then. */
inv_status collection_open(collection *self, const cJSON **fault, inv_error *error);
/* Reads every list: checks them, takes their checksum, applies min_length and samples logs. */
inv_status collection_survey(collection *self, inv_error *error);
/* Writes a generated collection that is not streamed to `base`, and reads it from there on, so that
 * a build reads files as it does for any other. */
inv_status collection_store(collection *self, const char *base, inv_error *error);
/* All its lists, also those that min_length leaves out. */
const inv_source *collection_whole(const collection *self);
/* Writes these lists to `base`, and reads them from there on in place of its own. */
inv_status collection_replace(collection *self, const inv_source *whole, const char *base,
                              inv_error *error);
void collection_close(collection *self);

/* Adds it to the results. */
void collection_describe(const collection *self, results *run);

#endif
