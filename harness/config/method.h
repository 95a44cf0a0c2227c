/* A method as the harness measures it: an engine with its options and vector level and, for the
 * partitioned engine, codecs and a partitioner. The strings that it is given must outlive it. */
#ifndef HARNESS_CONFIG_METHOD_H
#define HARNESS_CONFIG_METHOD_H

#include "harness/collections/query_log.h"
#include "harness/results/results.h"

#include <invbench/invbench.h>

#define ENGINE_PARTITIONED "partitioned"

typedef struct method {
    char *name;
    const char *label;        /* or NULL */
    const inv_method *preset; /* after method_check, only if the method is that preset unchanged */
    const inv_registry *registry;
    const inv_engine *engine;
    inv_isa isa;
    unsigned threads; /* for building */
    inv_method parts; /* its settings are `given` */
    inv_setting given[INV_MAX_SETTINGS];

    /* Set by method_check. */
    inv_setting options[INV_MAX_SETTINGS];
    size_t option_count;
    double engine_options[INV_MAX_OPTIONS];

    const char *sweep_of; /* NULL outside a sweep */
    inv_setting sweep;

    const char *training;       /* the path of a training log, or NULL */
    const cJSON *training_item; /* where a config names it */
    uint64_t training_checksum; /* of its queries, on all the collections of a run */
    query_log trained;          /* its queries, on the collection that is being built */
} method;

/* A method of the partitioned engine with the uniform partitioner and no codec yet. */
method *method_create(const inv_registry *registry, const char *name);
void method_destroy(method *self);

/* Makes it the preset, the engine or, in uniform blocks, the codec of this name. */
inv_status method_start_from(method *self, const char *name, inv_error *error);
inv_status method_use_engine(method *self, const char *name, inv_error *error);
inv_status method_set(method *self, const char *option, double value, inv_error *error);
/* If it has uniform blocks and one codec, gives it this tail, or none for NULL, for every short
 * last block. A codec is no tail of its own. */
void method_share_tail(method *self, const char *tail);
/* Call after the last change and before any use. */
inv_status method_check(method *self, inv_error *error);

bool method_is_partitioned(const method *self);
/* A bit for each inv_mode that it is measured in, if those are wanted. */
static inline unsigned method_modes(const method *self, unsigned wanted)
{
    return self->engine->daat_only  ? 1U << INV_MODE_DAAT
           : self->engine->has_daat ? wanted
                                    : 1U << INV_MODE_BLOCK;
}
/* Adds it to the results. */
void method_describe(const method *self, results *run);

#endif
