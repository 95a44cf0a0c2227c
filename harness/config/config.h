/* A run's config (docs/config.md), checked, with its defaults filled in and its plugins loaded. */
#ifndef HARNESS_CONFIG_CONFIG_H
#define HARNESS_CONFIG_CONFIG_H

#include "harness/collections/collection.h"
#include "harness/config/fields.h"
#include "harness/engines/method.h"
#include "harness/measure/counters.h"

#define CONFIG_MAX_BYTES (1 << 20)

typedef enum experiment {
    EXPERIMENT_SPACE,
    EXPERIMENT_BUILD,
    EXPERIMENT_DECODE,
    EXPERIMENT_AND,
    EXPERIMENT_OR,
    EXPERIMENT_DENSITY,
    EXPERIMENT_JUMPS,
    EXPERIMENT_NEXT_GEQ,
    EXPERIMENTS
} experiment;

#define EXPERIMENTS_WITH_LOG (1U << EXPERIMENT_AND | 1U << EXPERIMENT_OR | 1U << EXPERIMENT_JUMPS)

/* By experiment, and then NULL. */
extern const char *const experiment_names[];

typedef struct measure_config {
    uint32_t rounds, build_rounds;
    int cpu; /* or PIN_AUTO or PIN_NONE */
    inv_isa isa;
    unsigned modes;                               /* a bit for each inv_mode */
    const char *counters[COUNTERS_MAX_ASKED + 1]; /* NULL ends them */
    size_t counter_count;
    bool cold;      /* the CPU's caches are emptied before what is timed */
    bool callgrind; /* count instructions with Valgrind where PAPI cannot */
    double sample_seconds;
    double time_limit; /* 0: by the size of the collection */
} measure_config;

/* All zero is an empty config. */
typedef struct config {
    json_file file;
    inv_buffer strings;
    const char *name;
    inv_registry *registry;
    const char *plugins[CONFIG_MAX_ITEMS];
    size_t plugin_count;
    collection *collections;
    size_t collection_count;
    method *methods[CONFIG_MAX_ITEMS];
    size_t method_count;
    const method *baseline;
    bool shares_tail;     /* it has "tail" at its top */
    const char *tail;     /* or NULL for none */
    unsigned experiments; /* a bit for each */
    measure_config measure;
} config;

/* Opens no collection. Free the config even after a failure. */
inv_status config_load(config *self, const char *path, inv_error *error);
void config_free(config *self);

static inline bool config_runs(const config *self, experiment asked)
{
    return self->experiments >> asked & 1;
}

/* A bit for each inv_mode that the method is measured in. */
static inline unsigned config_modes_of(const config *self, const method *who)
{
    return who->engine->has_daat ? self->measure.modes : 1U << INV_MODE_BLOCK;
}

/* The parts of config_load. `item` is the value of their key, or NULL. */
inv_status config_read_collections(config *self, const fields *in, const cJSON *item);
inv_status config_read_methods(config *self, const fields *in, const cJSON *item);

#endif
