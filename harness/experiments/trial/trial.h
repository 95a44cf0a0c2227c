/* The experiments on one collection: what they share, and the methods that contend in them. */
#ifndef HARNESS_EXPERIMENTS_TRIAL_TRIAL_H
#define HARNESS_EXPERIMENTS_TRIAL_TRIAL_H

#include "base/bits.h"
#include "harness/config/config.h"
#include "harness/engines/service.h"
#include "harness/engines/verify.h"
#include "harness/measure/eviction.h"
#include "harness/measure/sample.h"
#include "harness/measure/worker.h"

/* The least piece of a run. Its records are measured together, and so can be compared. */
typedef struct step {
    const experiment *kind;
    collection *collection;    /* NULL if it needs none */
    const collection_log *log; /* likewise */
    const query_log *queries;  /* that log, in the form that the experiment takes */
    const variant *variants;   /* the ways to answer; without any, just block */
    size_t variant_count;
    bool wanted;        /* in this shard, and not yet done */
    inv_buffer answers; /* what plain answers: see answers.h */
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
    inv_trace *trace; /* of its processes, while they do untimed work */
    bool failed;
    inv_error error;
    struct index_facts {
        inv_index_size size;
        uint64_t tail_postings;
        service_cost service;
    } facts;

    /* In a worker only. */
    opened_index opened;
    counter_sets counters;
} contender;

struct trial {
    const config *config;
    results *run;
    const counter_plan *counters;
    collection *collection;
    const char *folder, *scratch; /* of the results; for passing files */
    const inv_bounds *bounds;     /* NULL unless a step ranks */
    const eviction *evictor;      /* NULL if caches stay warm */
    double time_limit;
    /* Called before each piece of work. `at` is NULL for making an index. */
    void (*announce)(void *listener, const step *at, const method *who, uint32_t round);
    /* Called every second while one such piece takes long. */
    void (*announce_wait)(void *listener, const char *what, double seconds, double limit);
    void *listener;

    const step *steps; /* on the collection */
    size_t step_count;
    contender *contenders; /* one for each of the config's methods */
};

static inline results_key step_key(const step *at, const method *who, const variant *how)
{
    return (results_key){at->kind->name, at->collection ? at->collection->name : "synthetic",
                         who->name, at->log ? at->log->name : NULL, at->log ? how->name : NULL};
}

/* Whether the method has a record of this variant. */
static inline bool step_takes(const step *at, const variant *how, const config *run,
                              const method *who)
{
    if (at->kind->suits && !at->kind->suits(who->engine))
        return false;
    return !at->kind->variants || method_modes(who, run->measure.modes) >> how->mode & 1;
}

/* 0 unless its methods are timed in rounds. */
static inline uint32_t step_rounds(const step *at, const config *run)
{
    return at->kind->take ? run->measure.build_rounds : at->kind->ask ? run->measure.rounds : 0;
}

/* No list of the collection, and no answer, is longer. */
static inline uint64_t trial_most_values(const trial *self)
{
    return INV_MIN(self->collection->source->documents, self->collection->postings);
}

#endif
