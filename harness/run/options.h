/* What the command line says about a run. */
#ifndef HARNESS_RUN_OPTIONS_H
#define HARNESS_RUN_OPTIONS_H

#include "base/error.h"

#define RUN_MAX_SHARDS 10000

/* Writes the report of the results that have just been saved in the folder. */
typedef inv_status run_publisher(const char *folder, inv_error *error);

struct config;
struct step;
struct trial;

/* Takes parts of a run over. Each hook may be NULL. */
typedef struct run_driver {
    void *context;
    /* Changes the config, just after it is loaded. */
    void (*adjust)(struct config *run);
    bool (*wants)(void *context, const struct step *at);
    /* Measures in the run's place, and no results are saved. It is called for each collection with
     * a wanted step, and starts those contenders that it needs. */
    inv_status (*measure)(void *context, const struct trial *shared, inv_error *error);
} run_driver;

typedef struct run_options {
    run_publisher *publish;
    run_driver driver;
    const char *config;
    /* For sh: how the run was asked for, less --out, --force and --resume. An interrupted run
     * prints it, unless it is NULL. */
    const char *command;
    const char *methods; /* "a,b"; NULL: the config's */
    uint32_t rounds;     /* 0: the config's */
    const char *out;     /* NULL: a new folder under results/ */
    const char *cache;   /* NULL: the user's cache folder */
    const char *scratch; /* a folder for timed builds and other passing files; NULL: `out` */
    bool no_cache, resume, force, dry_run;
    uint32_t shard, shards; /* counted from 1; 1 of 1 is the whole */
} run_options;

#endif
