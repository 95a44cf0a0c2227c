/* The timed experiments. In each round every method is measured once in each mode, in an order
 * that is shuffled anew, so that drift and neighbours favour nobody. The calibration workload runs
 * between any two samples. */
#include "harness/experiments/callgrind.h"
#include "harness/experiments/contender.h"
#include "harness/measure/calibration.h"
#include "harness/support/memory.h"
#include "harness/support/message.h"
#include "harness/support/statistics.h"

#include <math.h>
#include <stdlib.h>

/* The calibration takes this share of sample_seconds, up to a limit. */
static const double calibration_share = 0.25;
static const double calibration_most_seconds = 0.1;

typedef struct entrant {
    contender *who;
    inv_mode mode;
    sample *samples; /* by round */
    bool disturbed;
} entrant;

typedef struct turn {
    const step *at;
    const entrant *next;
    calibration *yardstick;
    double yardstick_seconds;
    double speed; /* the calibration's time after the last sample */
} turn;

typedef struct series {
    const sample *samples;
    size_t rounds;
    double *values; /* scratch, one for each round */
} series;

/* `offset` is that of a double in a sample. */
static estimate gather(const series *from, size_t offset, double scale)
{
    for (size_t round = 0; round < from->rounds; round++)
        from->values[round] =
            scale * *(const double *)((const char *)&from->samples[round] + offset);
    return estimate_samples(from->values, from->rounds);
}

static void add_timed(cJSON *record, const char *name, const series *from, size_t offset,
                      double scale)
{
    estimate summary = gather(from, offset, scale);
    char *mean = format_text("%s_mean", name);
    cJSON_AddNumberToObject(json_member(record, "metrics"), name, summary.median);
    cJSON_AddNumberToObject(json_member(record, "metrics"), mean, summary.mean);
    cJSON_AddItemToObject(json_member(record, "samples"), name,
                          cJSON_CreateDoubleArray(from->values, (int)from->rounds));
    free(mean);
}

static void add_calibration(cJSON *record, const series *from)
{
    cJSON *entry = cJSON_AddObjectToObject(record, "calibration");
    gather(from, offsetof(sample, calibration), 1);
    cJSON_AddNumberToObject(entry, "workload", CALIBRATION_WORKLOAD);
    cJSON_AddItemToObject(entry, "ns", cJSON_CreateDoubleArray(from->values, (int)from->rounds));
}

static double units_of(const step *at)
{
    if (at->experiment == EXPERIMENT_DECODE)
        return (double)at->collection->decoded_postings;
    return at->log ? (double)at->log->log.count : (double)at->collection->postings;
}

/* `value` is NAN for a counter that was not read, and `source` is then the reason. */
static void add_counter(cJSON *record, const step *at, const char *name, double value,
                        const char *source)
{
    cJSON *entry = cJSON_AddObjectToObject(json_member(record, "counters"), name);
    if (isnan(value)) {
        cJSON_AddNullToObject(entry, "value");
        json_add_text(entry, "unavailable", source);
    } else {
        cJSON_AddNumberToObject(entry, "value", value / units_of(at));
        json_add_text(entry, "per", at->log ? "query" : "integer");
        json_add_text(entry, "event", source);
    }
}

static void add_callgrind(cJSON *record, const step *at, const entrant *counted)
{
    inv_error error;
    double total = 0;
    bool known = callgrind_count(counted->who, at, counted->mode, &total, &error) == INV_OK;
    add_counter(record, at, "callgrind::Ir", known ? total : (double)NAN,
                known ? "Ir" : error.message);
}

static void add_counters(cJSON *record, const step *at, const counter_plan *plan,
                         const series *from)
{
    cJSON_AddObjectToObject(record, "counters");
    for (size_t i = 0; i < plan->count; i++) {
        const counter *counted = &plan->counters[i];
        estimate summary = gather(from, offsetof(sample, counters) + i * sizeof(double), 1);
        const char *fault = counter_fault(counted, summary.mean);
        add_counter(record, at, counted->name, fault ? (double)NAN : summary.median,
                    fault ? fault : counted->event);
    }
}

static void fill_record(const trial *self, const step *at, const series *from, cJSON *record)
{
    cJSON *metrics = json_member(record, "metrics");
    double units = units_of(at);
    cJSON_AddObjectToObject(record, "samples");
    if (at->experiment == EXPERIMENT_BUILD) {
        add_timed(record, "seconds", from, offsetof(sample, seconds), 1);
        add_timed(record, "cpu_seconds", from, offsetof(sample, cpu_seconds), 1);
        add_timed(record, "peak_rss_bytes", from, offsetof(sample, peak_bytes), 1);
    } else if (at->log) {
        query_answer total = trial_total(self, at);
        cJSON_AddNumberToObject(metrics, "results", (double)total.count);
        json_add_hash(metrics, "checksum", total.hash);
        add_timed(record, "ns_per_query", from, offsetof(sample, seconds), 1e9 / units);
    } else {
        cJSON_AddNumberToObject(metrics, "integers", units);
        cJSON_AddNumberToObject(metrics, "min_length", at->collection->decode_min_length);
        add_timed(record, "ns_per_int", from, offsetof(sample, seconds), 1e9 / units);
    }
    add_calibration(record, from);
    add_counters(record, at, self->counters, from);
}

static size_t list_entrants(const trial *self, const step *at, size_t rounds, entrant *entrants)
{
    size_t count = 0;
    for (inv_mode mode = INV_MODE_DAAT; mode <= INV_MODE_BLOCK; mode++) {
        for (size_t i = 0; i < self->config->method_count; i++) {
            contender *who = &self->contenders[i];
            if (at->log ? config_modes_of(self->config, who->method) >> mode & 1
                        : mode == INV_MODE_BLOCK)
                entrants[count++] = (entrant){who, mode, allocate(rounds, sizeof(sample)), false};
        }
    }
    return count;
}

/* Every round repeats the pass as often as the first did. */
static bool take_turn(void *context, sample *taken)
{
    turn *self = context;
    const entrant *next = self->next;
    if (!contender_sample(next->who, self->at, next->mode, next->samples->passes, taken))
        return false;
    double after = calibration_time(self->yardstick, self->yardstick_seconds);
    taken->calibration = ceil((self->speed + after) / 2);
    self->speed = after;
    return true;
}

static void take_rounds(const trial *self, const step *at, entrant *entrants, size_t count,
                        uint32_t rounds)
{
    turn work = {at, .yardstick = calibration_create(),
                 .yardstick_seconds = fmin(calibration_share * self->config->measure.sample_seconds,
                                           calibration_most_seconds)};
    work.speed = calibration_time(work.yardstick, work.yardstick_seconds);
    size_t *order = allocate(count, sizeof *order);
    inv_random random = {(uint64_t)(seconds_now() * 1e9)};
    for (uint32_t round = 0; round < rounds; round++) {
        shuffle_places(order, count, &random);
        for (size_t i = 0; i < count; i++) {
            entrant *next = &entrants[order[i]];
            work.next = next;
            self->announce(self->listener, at, next->who->method, round);
            sample_take_calmly(take_turn, &work, &next->samples[round], &next->disturbed);
        }
    }
    free(order);
    free(work.yardstick);
}

void trial_measure_times(const trial *self, const step *at, cJSON *records)
{
    const measure_config *measure = &self->config->measure;
    uint32_t rounds = at->experiment == EXPERIMENT_BUILD ? measure->build_rounds : measure->rounds;
    entrant *entrants = allocate(2 * self->config->method_count, sizeof *entrants);
    size_t count = list_entrants(self, at, rounds, entrants);
    take_rounds(self, at, entrants, count, rounds);
    double *values = allocate(rounds, sizeof *values);
    for (const entrant *done = entrants; done < entrants + count; done++) {
        cJSON *record = record_append(records, step_key(at, done->who->method, done->mode),
                                      done->who->failed ? &done->who->error : NULL);
        if (!done->who->failed) {
            record_add_timing(record, done->samples->passes, done->disturbed);
            fill_record(self, at, &(series){done->samples, rounds, values}, record);
        }
        if (!done->who->failed && callgrind_is_wanted(self, at))
            add_callgrind(record, at, done);
        free(done->samples);
    }
    free(values);
    free(entrants);
}
