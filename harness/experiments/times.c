/* The timed experiments. In each round every method is measured once in each mode, and the order
 * rotates from round to round, so that drift and place favour nobody. */
#include "harness/experiments/contender.h"
#include "harness/support/memory.h"
#include "harness/support/statistics.h"

#include <math.h>
#include <stdlib.h>

typedef struct entrant {
    contender *who;
    inv_mode mode;
    sample *samples; /* by round */
} entrant;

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

static void add_counters(cJSON *record, const counter_plan *plan, const series *from, double units,
                         const char *unit)
{
    cJSON *counters = cJSON_AddObjectToObject(record, "counters");
    for (size_t i = 0; i < plan->count; i++) {
        const counter *counted = &plan->counters[i];
        cJSON *entry = cJSON_AddObjectToObject(counters, counted->name);
        estimate summary = gather(from, offsetof(sample, counters) + i * sizeof(double), 1 / units);
        if (isnan(summary.mean)) {
            cJSON_AddNullToObject(entry, "value");
            json_add_text(entry, "unavailable",
                          *counted->unavailable ? counted->unavailable : "PAPI failed to read it");
        } else {
            cJSON_AddNumberToObject(entry, "value", summary.median);
            json_add_text(entry, "per", unit);
            json_add_text(entry, "event", counted->event);
        }
    }
}

static void fill_record(const trial *self, const step *at, const series *from, cJSON *record)
{
    cJSON *metrics = json_member(record, "metrics");
    double units = at->log ? (double)at->log->log.count : (double)at->collection->postings;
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
        add_timed(record, "ns_per_int", from, offsetof(sample, seconds), 1e9 / units);
    }
    add_counters(record, self->counters, from, units, at->log ? "query" : "integer");
}

static size_t list_entrants(const trial *self, const step *at, size_t rounds, entrant *entrants)
{
    size_t count = 0;
    for (inv_mode mode = INV_MODE_DAAT; mode <= INV_MODE_BLOCK; mode++) {
        for (size_t i = 0; i < self->config->method_count; i++) {
            contender *who = &self->contenders[i];
            if (at->log ? config_modes_of(self->config, who->method) >> mode & 1
                        : mode == INV_MODE_BLOCK)
                entrants[count++] = (entrant){who, mode, allocate(rounds, sizeof(sample))};
        }
    }
    return count;
}

void trial_measure_times(const trial *self, const step *at, cJSON *records)
{
    const measure_config *measure = &self->config->measure;
    uint32_t rounds = at->experiment == EXPERIMENT_BUILD ? measure->build_rounds : measure->rounds;
    entrant *entrants = allocate(2 * self->config->method_count, sizeof *entrants);
    size_t count = list_entrants(self, at, rounds, entrants);
    for (uint32_t round = 0; round < rounds; round++) {
        for (size_t turn = 0; turn < count; turn++) {
            const entrant *next = &entrants[(round + turn) % count];
            self->announce(self->listener, at, next->who->method, round);
            contender_sample(next->who, at, next->mode, &next->samples[round]);
        }
    }
    double *values = allocate(rounds, sizeof *values);
    for (const entrant *done = entrants; done < entrants + count; done++) {
        cJSON *record =
            record_append(records, at, done->who->method->name, query_mode_name(done->mode),
                          done->who->failed ? &done->who->error : NULL);
        if (!done->who->failed)
            fill_record(self, at, &(series){done->samples, rounds, values}, record);
        free(done->samples);
    }
    free(values);
    free(entrants);
}
