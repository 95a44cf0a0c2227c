/* Turns an experiment's hooks and metrics into records. */
#include "harness/experiments/trial/step.h"

#include "harness/experiments/trial/answers.h"
#include "harness/experiments/trial/callgrind.h"
#include "harness/experiments/trial/latency.h"
#include "harness/measure/calibration.h"
#include "harness/results/file.h"
#include "harness/support/message.h"
#include "harness/support/statistics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct recorder {
    const trial *shared;
    const step *at;
    rounds taken;
    double *values; /* scratch, one for each round */
} recorder;

/* What a pace and a counter are for each of. */
static double units_of(const step *at)
{
    return at->log         ? (double)at->queries->count
           : at->kind->ask ? (double)at->collection->decoded_postings
                           : (double)at->collection->postings;
}

double step_sampled_value(const step *at, const metric_spec *metric, const sample *taken)
{
    return metric->from == FROM_PACE          ? 1e9 / units_of(at) * taken->seconds
           : metric->from == FROM_CPU_SECONDS ? taken->cpu_seconds
           : metric->from == FROM_PEAK_MEMORY ? taken->peak_bytes
                                              : taken->seconds;
}

/* `offset` is that of a double in a sample. */
static numbers gather(const recorder *self, const entrant *timed, size_t offset)
{
    for (size_t round = 0; round < self->taken.count; round++)
        self->values[round] = *(const double *)((const char *)&timed->samples[round] + offset);
    return (numbers){self->values, self->taken.count};
}

static void add_metric(const recorder *self, const entrant *timed, const metric_spec *metric,
                       results_record *record)
{
    results *run = self->shared->run;
    metric_source from = metric->from;
    if (from >= FROM_PACE) {
        for (size_t round = 0; round < self->taken.count; round++)
            self->values[round] = step_sampled_value(self->at, metric, &timed->samples[round]);
        results_put_rounds(run, record, metric->name, (numbers){self->values, self->taken.count});
        return;
    }
    query_answer total = answers_total(self->at, timed->how);
    uint64_t number = from == FROM_COUNT ? total.count
                      : from == FROM_SUM ? total.sum
                      : from == FROM_BOUNDS
                          ? inv_bounds_bytes(self->shared->bounds, timed->how->ranking)
                          : self->at->collection->decode_min_length;
    results_put(run, record, metric->name, (double)number)->text =
        from == FROM_HASH ? results_hash_text(run, total.hash) : NULL;
}

/* `fault` is why there is no value, or NULL. */
static void add_counter(const recorder *self, results_record *record, results_counter read,
                        const char *fault)
{
    arena *memory = &self->shared->run->memory;
    read.value /= units_of(self->at);
    read.per = self->at->log ? "query" : "integer";
    *APPEND(memory, record->counters, record->counter_count) =
        fault ? (results_counter){.name = read.name,
                                  .value = NAN,
                                  .unavailable = arena_keep(memory, format_text("%s", fault))}
              : read;
}

static void add_counters(const recorder *self, const entrant *timed, results_record *record)
{
    const counter_plan *plan = self->shared->counters;
    for (size_t i = 0; i < plan->count; i++) {
        const counter *read = &plan->counters[i];
        numbers counts = gather(self, timed, offsetof(sample, counters) + i * sizeof(double));
        estimate summary = estimate_samples(counts.at, counts.count);
        add_counter(
            self, record,
            (results_counter){.name = read->name, .event = read->event, .value = summary.median},
            counter_fault(read, summary.mean));
    }
    if (!callgrind_is_wanted(self->shared, self->at))
        return;
    inv_error error;
    results_counter read = {.name = "callgrind::Ir", .event = "Ir"};
    bool known = callgrind_count(timed->who, self->at, timed->how, &read.value, &error) == INV_OK;
    add_counter(self, record, read, known ? NULL : error.message);
}

static void add_times(const recorder *self, entrant *timed, results_record *record)
{
    results *run = self->shared->run;
    record->passes = (double)timed->samples->passes;
    record->disturbed = timed->disturbed;
    for (const metric_spec *metric = self->at->kind->metrics; metric->name; metric++)
        if (metric->from != FROM_NOWHERE)
            add_metric(self, timed, metric, record);
    if (self->at->log)
        latency_add(run, record, self->at, timed);
    numbers speeds = gather(self, timed, offsetof(sample, calibration));
    record->calibration.workload = CALIBRATION_WORKLOAD;
    record->calibration.ns = results_copy_numbers(run, speeds.at, speeds.count);
    add_counters(self, timed, record);
}

/* Runs in a child, whose end frees everything. */
static inv_status serve_survey(void *context, const void *request, inv_buffer *reply,
                               inv_error *error)
{
    (void)request;
    const recorder *self = context;
    size_t first = self->shared->run->record_count;
    INV_TRY(self->at->kind->survey(self->shared, self->at, error));
    const char *text = results_print_records(self->shared->run, first);
    return inv_buffer_append(reply, text, strlen(text) + 1, error);
}

static void run_survey(recorder *self)
{
    const trial *shared = self->shared;
    shared->announce(shared->listener, self->at, NULL, 0);
    inv_error error;
    inv_buffer reply = {0};
    if (worker_once(serve_survey, self, TRIAL_NO_LIMIT, &reply, &error) != INV_OK ||
        results_parse_records(shared->run, reply.data, &error) != INV_OK) {
        message("invbench: the %s experiment failed: %s", self->at->kind->name, error.message);
        results_add_record(shared->run, step_key(self->at, shared->config->baseline, mode_variants),
                           &error);
    }
    inv_buffer_free(&reply);
}

inv_status step_measure(const trial *shared, const step *at, inv_error *error)
{
    recorder self = {shared, .at = at};
    if (at->kind->survey) {
        run_survey(&self);
        return INV_OK;
    }
    rounds_take(shared, at, &self.taken);
    self.values = arena_keep(&self.taken.memory, allocate(self.taken.count, sizeof(double)));
    for (size_t i = 0; i < self.taken.entrant_count; i++) {
        entrant *done = &self.taken.entrants[i];
        const contender *who = done->who;
        results_record *record = results_add_record(
            shared->run, step_key(at, who->method, done->how), who->failed ? &who->error : NULL);
        record->algorithm = done->how->k ? ranking_names[done->how->ranking] : NULL;
        record->k = done->how->k;
        if (!who->failed && at->kind->describe)
            at->kind->describe(who, record);
        else if (!who->failed)
            add_times(&self, done, record);
    }
    inv_status status =
        at->log && at->kind->ask ? latency_save(shared, at, &self.taken, error) : INV_OK;
    arena_free(&self.taken.memory);
    return status;
}
