/* Both are ordinary runs with a driver, so they build, verify and time as a run does. */
#include "harness/revisions/sampler.h"

#include "base/mapping.h"
#include "harness/experiments/trial/contender.h"
#include "harness/experiments/trial/step.h"
#include "harness/revisions/protocol.h"
#include "harness/revisions/slice.h"
#include "harness/run/run.h"
#include "harness/support/paths.h"

#include <math.h>
#include <stdlib.h>

typedef struct server {
    cJSON *records;
    cJSON *request; /* the next to be answered; NULL after the last */
    contender_state slice;
    /* The trial without its steps, so that a contender does not verify each answer again: the first
     * run did, and every pass checks its totals. */
    trial verified;
} server;

static inv_status publish_nothing(const char *folder, inv_error *error)
{
    (void)folder, (void)error;
    return INV_OK;
}

static void adjust_to_one_round(config *run)
{
    run->measure.rounds = run->measure.build_rounds = 1;
}

inv_status sampler_run_once(run_options options, inv_error *error)
{
    options.publish = publish_nothing;
    options.driver.adjust = adjust_to_one_round;
    return run_config(&options, error);
}

/* The server inherits its CPU. */
static void adjust_to_serving(config *run)
{
    run->measure.cpu = PIN_NONE;
    run->measure.counter_count = 0;
}

static bool is_of_step(results_key key, const step *at)
{
    return at->collection && wording_is(key.experiment, at->kind->name) &&
           wording_is(key.collection, at->collection->name) &&
           (!at->log || wording_is(key.queries, at->log->name));
}

static bool wants(void *context, const step *at)
{
    const server *self = context;
    for (const cJSON *item = self->records->child; item; item = item->next)
        if (is_of_step(protocol_read_key(item), at))
            return true;
    return false;
}

/* A copy lies in other physical memory, and so in other cache sets, than the last round's. */
static inv_status use_copy(contender *who, inv_error *error)
{
    inv_mapping index;
    INV_TRY(inv_mapping_open(&index, who->path, error));
    free(who->path);
    who->path = format_text("%s/%td.index", who->trial->scratch, who - who->trial->contenders);
    FILE *copy = fopen(who->path, "we");
    bool whole = copy && fwrite(index.data, 1, index.size, copy) == index.size;
    whole = copy && fclose(copy) == 0 && whole;
    inv_status status = whole ? INV_OK : INV_FAIL_ERRNO(error, "%s: cannot write", who->path);
    inv_mapping_close(&index);
    return status;
}

/* A build cannot be sliced, and neither can a pass that starts by emptying the caches. */
static bool take(server *self, contender *who, const step *at, const variant *how, sample *taken)
{
    self->slice.steps = (uint64_t)fmax(json_number(self->request, "steps"), 0);
    if (self->slice.steps == 0) {
        if (at->kind->ask)
            self->slice.pass = contender_pass(who, at, how);
        return !who->failed;
    }
    if (!at->kind->ask || who->trial->evictor)
        return contender_sample(who, at, how, 1, taken);
    bool done = contender_call(who, at, how, slice_take, &self->slice);
    *taken = (sample){.seconds = self->slice.seconds, .passes = self->slice.passes};
    return done;
}

static inv_status answer(server *self, contender *who, const step *at, const variant *how,
                         inv_error *error)
{
    if (!who->worker.process && !who->failed) {
        if (path_exists(who->path))
            INV_TRY(use_copy(who, error));
        who->trial = &self->verified;
        INV_TRY(contender_start(who, error));
    }
    cJSON *reply = cJSON_CreateObject();
    sample taken = {0};
    if (take(self, who, at, how, &taken)) {
        cJSON_AddNumberToObject(reply, "passes", (double)taken.passes);
        cJSON_AddBoolToObject(reply, "disturbed", taken.lost > 0);
        cJSON *values = cJSON_AddObjectToObject(reply, "metrics");
        for (const metric_spec *metric = at->kind->metrics; metric->name; metric++)
            if (metric->from >= FROM_PACE)
                cJSON_AddNumberToObject(values, metric->name,
                                        step_sampled_value(at, metric, &taken));
    } else {
        json_add_text(reply, "error", who->error.message);
    }
    protocol_send(stdin, reply);
    return INV_OK;
}

static inv_status find_and_answer(server *self, const trial *shared, results_key key,
                                  inv_error *error)
{
    contender *end = shared->contenders + shared->config->method_count;
    for (const step *at = shared->steps; at < shared->steps + shared->step_count; at++)
        for (size_t way = 0; is_of_step(key, at) && way < at->variant_count; way++)
            for (contender *who = shared->contenders; who < end; who++) {
                results_key here = step_key(at, who->method, &at->variants[way]);
                if (results_key_compare(&key, &here) == 0)
                    return answer(self, who, at, &at->variants[way], error);
            }
    return INV_FAIL(error, "a sample was asked of a record that the config does not have");
}

/* Returns at the first request about another collection. */
static inv_status measure(void *context, const trial *shared, inv_error *error)
{
    server *self = context;
    self->verified = *shared;
    self->verified.step_count = 0;
    while (self->request) {
        int place = (int)fmax(json_number(self->request, "record"), -1);
        results_key key = protocol_read_key(cJSON_GetArrayItem(self->records, place));
        if (!wording_is(key.collection, shared->collection->name))
            break;
        INV_TRY(find_and_answer(self, shared, key, error));
        cJSON_Delete(self->request);
        self->request = protocol_receive(stdin);
    }
    return INV_OK;
}

inv_status sampler_serve(run_options options, inv_error *error)
{
    server self = {.records = protocol_receive(stdin)};
    if (!self.records)
        return INV_FAIL(error, "standard input names no records");
    self.request = protocol_receive(stdin);
    options.driver = (run_driver){&self, adjust_to_serving, wants, measure};
    inv_status status = run_config(&options, error);
    cJSON_Delete(self.records);
    cJSON_Delete(self.request);
    return status;
}
