/* The experiments on one collection: what they share, and the methods that contend in them. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_H
#define HARNESS_EXPERIMENTS_TRIAL_H

#include "harness/config/config.h"
#include "harness/engines/verify.h"
#include "harness/experiments/record.h"
#include "harness/measure/eviction.h"
#include "harness/measure/sample.h"
#include "harness/measure/worker.h"

/* The least piece of a run. Its records are measured together, and so can be compared. */
typedef struct step {
    experiment experiment;
    collection *collection;    /* NULL for next-geq */
    const collection_log *log; /* for and, or and jumps */
} step;

/* The time limit guards against plugins, and is not for our own work. */
#define TRIAL_NO_LIMIT 1e9

typedef struct trial trial;

/* A method whose index is held open by a process of its own. */
typedef struct contender {
    const trial *trial;
    const method *method;
    char *path;
    worker worker;
    bool failed;
    inv_error error;
    inv_index_size size;
    uint64_t tail_postings;

    /* In the worker only. */
    opened_index opened;
    counter_sets counters;
} contender;

struct trial {
    const config *config;
    const counter_plan *counters;
    collection *collection;
    const char *scratch;     /* a folder */
    const eviction *evictor; /* NULL if caches stay warm */
    double time_limit;
    /* Called before each piece of work. Making an index counts as a piece of the space step. */
    void (*announce)(void *listener, const step *at, const method *who, uint32_t round);
    void *listener;

    /* What plain answers: by log and operation, a query_answer for each query, or nothing. */
    inv_buffer (*answers)[QUERY_OPS];
    contender *contenders; /* one for each of the config's methods */
};

static inline query_op step_op(const step *at)
{
    return at->experiment == EXPERIMENT_OR ? QUERY_OR : QUERY_AND;
}

static inline results_key step_key(const step *at, const method *who, inv_mode mode)
{
    return (results_key){experiment_names[at->experiment],
                         at->collection ? at->collection->name : "synthetic", who->name,
                         at->log ? at->log->name : NULL, at->log ? query_mode_name(mode) : NULL};
}

static inline inv_buffer *trial_answers(const trial *self, const step *at)
{
    return &self->answers[at->log - self->collection->logs][step_op(at)];
}

/* Works out the right answers for an and or an or step. Call before any contender starts. */
inv_status trial_find_answers(const trial *self, const step *at, inv_error *error);

/* Those answers together: all their docIDs, and one hash. */
query_answer trial_total(const trial *self, const step *at);

/* These append the step's records. A method that fails gets failed records, and costs no more. */
void trial_measure_space(const trial *self, const step *at, cJSON *records);
/* For build, decode, and and or. */
void trial_measure_times(const trial *self, const step *at, cJSON *records);
/* For density, jumps and next-geq. */
void trial_measure_figure(const trial *self, const step *at, cJSON *records);

#endif
