/* An experiment is one const struct. Configs, plans, reports and comparisons follow from its data;
 * its hooks are for experiments/trial/ alone, where their types are. */
#ifndef HARNESS_RESULTS_EXPERIMENT_H
#define HARNESS_RESULTS_EXPERIMENT_H

#include "base/error.h"

#include <invbench/invbench.h>

/* How a comparison judges it. */
typedef enum metric_kind {
    METRIC_ANSWER, /* any change is a regression */
    METRIC_SIZE,
    METRIC_INSTRUCTIONS,
    METRIC_TIME,
    METRIC_MEMORY,
    METRIC_UNJUDGED
} metric_kind;

/* Where a timed experiment's metric comes from. */
typedef enum metric_source {
    FROM_NOWHERE,    /* a hook sets it */
    FROM_COUNT,      /* the values that a pass writes */
    FROM_HASH,       /* of those values */
    FROM_SUM,        /* of what `ask` adds up */
    FROM_MIN_LENGTH, /* the collection's decode_min_length */
    FROM_BOUNDS,     /* the bytes of the score bounds that an algorithm reads */
    FROM_PACE,       /* nanoseconds for each query, or else for each value */
    FROM_SECONDS,
    FROM_CPU_SECONDS,
    FROM_PEAK_MEMORY
} metric_source;

typedef struct metric_spec {
    const char *name; /* NULL ends a list */
    const char
        *unit; /* tables scale "s", "ns/..." and "bytes", and divide "bits" by the postings */
    metric_kind kind;
    metric_source from;
    const char *label;   /* of its column */
    const char *follows; /* a metric that says the same, or NULL */
    bool tabled;         /* in the experiment's own table */
    bool opt_in;         /* not judged unless a threshold names it */
    bool higher_is_better;
} metric_spec;

enum experiment_needs {
    NEEDS_COLLECTION = 1,
    NEEDS_INDEXES = 2 | NEEDS_COLLECTION,
    NEEDS_LOG = 4 | NEEDS_INDEXES,
    NEEDS_FREQS = 8 | NEEDS_INDEXES,
    /* The config's "ranking", which also gives its variants; and the lengths of the documents. */
    NEEDS_SCORES = 16 | NEEDS_FREQS | NEEDS_LOG
};

struct opened_index;
struct trial;
struct step;
struct contender;
struct sample;
struct results_record;

/* One way to answer a query: a mode or, for ranking, an algorithm and a k. */
typedef struct variant {
    const char *name; /* a record's "mode" */
    inv_mode mode;
    inv_ranking ranking;
    uint32_t k; /* 0 without ranking */
} variant;

/* Answers a query or, without a log, reads one term's list. Leaves values in the index's buffer,
 * and returns their number. It may add to `*sum`. Values and sum must equal those of plain. */
typedef size_t operation(const struct opened_index *opened, const uint32_t *terms, size_t count,
                         const variant *how, uint64_t *sum);

typedef struct experiment {
    const char *name;
    const char *help;
    const char *title; /* of its own table, which has the name `table` or else the experiment's */
    const char *table;
    const char *each; /* what `ask` is timed for each of, such as "AND query" */
    unsigned needs;
    const char *const *variants; /* query_modes, or NULL */
    const metric_spec *metrics;  /* or NULL */
    bool by_default;
    /* For the progress bar: the rough seconds of a pass, for each posting or, with a log, for each
     * query and document; without a collection, in all. */
    double cost;
    double disk_bytes; /* beyond the indexes */

    bool (*suits)(const inv_engine *engine); /* NULL if it suits every engine */
    /* One of these four. `ask` is verified, and timed in rounds over a log or over all lists.
     * `take` makes one sample in a fresh process, `build_rounds` times. `describe` fills one
     * method's record without timing. `survey` runs once, in a process of its own, and adds what
     * records it likes. */
    operation *ask;
    inv_status (*take)(const struct contender *who, struct sample *taken, inv_error *error);
    void (*describe)(const struct contender *who, struct results_record *record);
    inv_status (*survey)(const struct trial *shared, const struct step *at, inv_error *error);
} experiment;

/* Experiments in the order of a run; NULL ends them. */
typedef const experiment *const *experiment_list;

/* By inv_mode, and then NULL. */
extern const char *const query_modes[];
extern const variant mode_variants[2];
/* By inv_ranking and by inv_scorer, and then NULL. */
extern const char *const ranking_names[];
extern const char *const scorer_names[];

static inline bool experiment_needs(const experiment *self, unsigned what)
{
    return (self->needs & what) == what;
}

/* These accept NULL, and give NULL if there is none. */
const experiment *experiment_named(experiment_list known, const char *name);
/* The name NULL asks for its first time. */
const metric_spec *experiment_metric(const experiment *self, const char *name);

#endif
