/* A run's config (docs/config.md), checked, with its defaults filled in and its plugins loaded. */
#ifndef HARNESS_CONFIG_CONFIG_H
#define HARNESS_CONFIG_CONFIG_H

#include "harness/collections/collection.h"
#include "harness/config/measure.h"
#include "harness/config/method.h"
#include "harness/config/ranking.h"

enum { CONFIG_MAX_EXPERIMENTS = 32 };

/* All zero is an empty config. */
typedef struct config {
    json_file file;
    arena memory;
    const char *name;
    inv_registry *registry;
    const char *plugins[CONFIG_MAX_ITEMS];
    size_t plugin_count;
    collection *collections;
    size_t collection_count;
    method *methods[CONFIG_MAX_ITEMS];
    size_t method_count;
    const method *baseline;
    bool shares_tail; /* it has "tail" at its top */
    const char *tail; /* or NULL for none */
    experiment_list known;
    const char *known_names[CONFIG_MAX_EXPERIMENTS + 1];
    unsigned experiments, log_experiments; /* a bit for each that runs; for each that takes a log */
    unsigned ranked_experiments;           /* for each that needs scores */
    measure_config measure;
    ranking_config ranking;
} config;

#endif
