/* The key "measure" of a config. */
#ifndef HARNESS_CONFIG_MEASURE_H
#define HARNESS_CONFIG_MEASURE_H

#include "harness/support/fields.h"

enum { MEASURE_MAX_ROUNDS = 100000 };
enum { PIN_AUTO = -1, PIN_NONE = -2, COUNTERS_MAX_ASKED = 16, COUNTER_NAME_BYTES = 128 };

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

extern const char *const config_measure_keys[];

/* `item` is NULL for the defaults. */
inv_status config_read_measure(const fields *in, const cJSON *item, measure_config *measure);

#endif
