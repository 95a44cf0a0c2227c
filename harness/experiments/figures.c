/* Runs the experiments that exist for figures, each in a child process that replies with JSON. */
#include "harness/experiments/density.h"
#include "harness/experiments/jumps.h"
#include "harness/experiments/next_geq.h"
#include "harness/experiments/trial.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"

#include <string.h>

typedef struct figure_work {
    const trial *shared;
    const step *at;
} figure_work;

/* Any index gives the same jumps, so one that the run has verified serves if there is one. */
static inv_status measure_jumps(const trial *shared, const step *at, cJSON *records,
                                inv_error *error)
{
    const inv_registry *registry = shared->config->registry;
    const char *path = NULL;
    for (size_t i = shared->config->method_count; i-- > 0;)
        if (!shared->contenders[i].failed && method_is_partitioned(shared->contenders[i].method))
            path = shared->contenders[i].path;
    if (!path) {
        path = path_join(shared->scratch, "jumps.index");
        INV_TRY(inv_index_build(registry, inv_preset_find("vbyte"), at->collection->source, path,
                                INV_ISA_AUTO, 1, error));
    }
    inv_index *index = NULL;
    INV_TRY(inv_index_open(registry, path, INV_ISA_AUTO, 0, &index, error));
    return jumps_measure(index, &at->log->log, at->collection->name, at->log->name,
                         shared->config->baseline->name, records, error);
}

/* Runs in a child, whose end frees everything. */
static inv_status measure(void *context, const void *request, inv_buffer *reply, inv_error *error)
{
    (void)request;
    const trial *shared = ((const figure_work *)context)->shared;
    const step *at = ((const figure_work *)context)->at;
    const config *run = shared->config;
    cJSON *records = cJSON_CreateArray();
    if (at->experiment == EXPERIMENT_DENSITY)
        INV_TRY(density_measure(run->registry, at->collection->source, at->collection->name,
                                records, error));
    else if (at->experiment == EXPERIMENT_JUMPS)
        INV_TRY(measure_jumps(shared, at, records, error));
    else
        INV_TRY(next_geq_measure(run->registry, run->measure.isa, run->measure.rounds,
                                 shared->scratch, records, error));
    const char *text = cJSON_PrintUnformatted(records);
    return inv_buffer_append(reply, text, strlen(text), error);
}

void trial_measure_figure(const trial *self, const step *at, cJSON *records)
{
    self->announce(self->listener, at, NULL, 0);
    inv_error error;
    inv_buffer reply = {0};
    if (worker_once(measure, &(figure_work){self, at}, TRIAL_NO_LIMIT, &reply, &error) != INV_OK) {
        message("invbench: the %s experiment failed: %s", experiment_names[at->experiment],
                error.message);
        record_append(records, step_key(at, self->config->baseline, INV_MODE_DAAT), &error);
    }
    cJSON *made = cJSON_ParseWithLength(reply.data, reply.size);
    while (made && made->child)
        cJSON_AddItemToArray(records, cJSON_DetachItemViaPointer(made, made->child));
    cJSON_Delete(made);
    inv_buffer_free(&reply);
}
