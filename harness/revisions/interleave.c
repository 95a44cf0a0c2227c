/* A first run of each revision gives sizes, answers and counters; its times are then replaced. Each
 * round starts both programs anew, takes pairs of samples of every record that is still unsure, and
 * keeps the middle pair. Pairs of one round share a memory layout, so only rounds are independent,
 * and only they count towards an interval. */
#include "harness/revisions/interleave.h"

#include "harness/measure/pin.h"
#include "harness/regress/comparison.h"
#include "harness/regress/judge.h"
#include "harness/results/fairness.h"
#include "harness/results/file.h"
#include "harness/results/reading.h"
#include "harness/revisions/pairs.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"

#include <math.h>
#include <stdlib.h>

/* A record that the early rounds leave unsure is a noisy one, and gets longer rounds. */
enum { EARLY_ROUNDS = 6, LATE_FACTOR = 3 };
/* Once there is a regression, further rounds only complete the table. */
enum { MOST_ROUNDS = 100, MOST_ROUNDS_AFTER_ALARM = 15 };

static const double usual_extra_seconds = 30;

typedef struct interleaver {
    const interleaving *job;
    side sides[REVISIONS];
    calibration *yardstick;
    size_t rounds; /* done */
    bool alarm;
    progress bar;
    arena memory;
} interleaver;

static char *run_folder(interleaver *self, size_t which)
{
    return arena_keep(&self->memory, path_join(self->job->both[which].out, "1"));
}

/* The record, which will be saved as it is then and not as it was read. */
static results_record *open_record(results *run, results_key key)
{
    results_record *record = &run->records[results_find(run, key) - run->records];
    record->source = NULL;
    return record;
}

static void append(results *run, numbers *list, double value, bool afresh)
{
    if (afresh)
        *list = (numbers){0};
    *APPEND(&run->memory, list->at, list->count) = value;
}

static void set_metric(results_record *record, const char *stem, const char *ending, double number)
{
    char *name = format_text("%s%s", stem, ending);
    for (size_t i = 0; i < record->metric_count; i++)
        if (wording_is(record->metrics[i].name, name))
            record->metrics[i] = (results_value){.name = record->metrics[i].name, .number = number};
    free(name);
}

static void keep_middle(const interleaver *self, size_t which, results_key key, const pairs *taken)
{
    results *run = self->sides[which].runs;
    results_record *record = open_record(run, key);
    bool afresh = self->rounds == 0;
    size_t middle = 0;
    for (size_t i = record->sample_count; i-- > 0;) {
        results_rounds *kept = &record->samples[i];
        middle = pairs_middle(taken, kept->name);
        kept->source = NULL;
        append(run, &kept->values, pairs_value(taken, middle, which, kept->name), afresh);
        estimate summary = estimate_samples(kept->values.at, kept->values.count);
        set_metric(record, kept->name, "", summary.median);
        set_metric(record, kept->name, "_mean", summary.mean);
    }
    const paired_sample *shown = &taken->samples[middle][which];
    append(run, &record->calibration.ns, taken->speeds[middle], afresh);
    record->calibration.workload = CALIBRATION_WORKLOAD;
    record->passes = shown->passes;
    record->disturbed = (afresh || record->disturbed) && shown->disturbed;
}

static void keep_failure(results *run, results_key key, const char *cause)
{
    results_record *record = open_record(run, key);
    *record = (results_record){.key = record->key,
                               .algorithm = record->algorithm,
                               .k = record->k,
                               .status = "failed",
                               .error = arena_keep(&run->memory, format_text("%s", cause))};
}

static inv_status take_record(interleaver *self, servers *from, size_t place, results_key key,
                              inv_error *error)
{
    double seconds = REVISIONS * self->job->measure->sample_seconds *
                     (self->rounds < EARLY_ROUNDS ? 1 : LATE_FACTOR);
    pairs taken;
    inv_status status = pairs_take(from, place, seconds, &taken, error);
    for (size_t which = 0; which < REVISIONS && status == INV_OK; which++) {
        if (taken.errors[which])
            keep_failure(self->sides[which].runs, key, taken.errors[which]);
        else if (!taken.errors[!which])
            keep_middle(self, which, key, &taken);
    }
    pairs_free(&taken);
    return status;
}

static inv_status take_round(interleaver *self, const results_key *records, size_t count,
                             inv_error *error)
{
    servers from = {self->job->both, self->yardstick, .first = self->rounds % REVISIONS};
    inv_status status = servers_start(&from, records, count, error);
    for (size_t place = 0; place < count && status == INV_OK; place++) {
        progress_show(&self->bar, -1, "round %zu: %zu record%s still unsure", self->rounds + 1,
                      count, count == 1 ? " is" : "s are");
        status = take_record(self, &from, place, records[place], error);
    }
    servers_stop(&from);
    self->rounds++;
    return status;
}

static size_t find_unsure(interleaver *self, results_key **records)
{
    comparison compared;
    comparison_make(&compared, &self->sides[OLD], &self->sides[NEW], self->job->limits);
    size_t count = 0;
    *records = NULL;
    for (const finding *at = compared.findings; at && at < compared.findings + compared.count;
         at++) {
        if (at->verdict != VERDICT_UNSURE)
            continue;
        if (count == 0 || results_key_compare(&at->key, &(*records)[count - 1]) != 0)
            *APPEND(&self->memory, *records, count) = at->key;
    }
    self->alarm = compared.totals[VERDICT_REGRESSION] > 0;
    comparison_free(&compared);
    return count;
}

static inv_status take_rounds(interleaver *self, inv_error *error)
{
    double started = seconds_now();
    double deadline = INFINITY;
    while (self->rounds < MOST_ROUNDS) {
        results_key *records = NULL;
        size_t count = find_unsure(self, &records);
        double now = seconds_now();
        double extra = self->job->extra_seconds;
        if (self->rounds == JUDGE_ALARM_PAIRS)
            deadline = now + (isnan(extra) ? fmax(usual_extra_seconds, now - started) : extra);
        if (count == 0 || now >= deadline ||
            (self->alarm && self->rounds >= MOST_ROUNDS_AFTER_ALARM))
            break;
        INV_TRY(take_round(self, records, count, error));
    }
    return INV_OK;
}

/* As in a run, only a CPU that was asked for by number must be had. */
static inv_status pin_both(interleaver *self, inv_error *error)
{
    int cpu = self->job->measure->cpu;
    pin pinned;
    inv_status status = cpu == PIN_NONE ? INV_ERROR_INPUT : pin_process(cpu, &pinned, error);
    if (status != INV_OK && cpu == PIN_AUTO)
        message("invbench: %s", error->message);
    for (size_t i = 0; i < REVISIONS; i++)
        self->sides[i].runs->machine.pinned_cpu = status == INV_OK ? pinned.cpu : (double)NAN;
    return cpu < 0 ? INV_OK : status;
}

/* Some of them are about the first run's times. They are made again once those are replaced. */
static void drop_fairness_warnings(results *run)
{
    texts all = run->warnings;
    run->warnings = (texts){0};
    fairness_warn(run);
    texts dropped = run->warnings;
    run->warnings = (texts){0};
    for (size_t i = 0; i < all.count; i++) {
        bool stays = true;
        for (size_t k = 0; k < dropped.count; k++)
            stays &= !wording_is(all.at[i], dropped.at[k]);
        if (stays)
            RESULTS_WARN(run, "%s", all.at[i]);
    }
}

static inv_status measure(interleaver *self, inv_error *error)
{
    char *pairing = arena_keep(&self->memory, path_unique("regress"));
    for (size_t i = 0; i < REVISIONS; i++) {
        const revision *who = &self->job->both[i];
        message("Verifying the %s revision", who->name);
        INV_TRY(revision_measure(who, 1, true, error));
        INV_TRY(side_load(&self->sides[i], run_folder(self, i), self->job->limits->known, error));
        self->sides[i].runs->pairing = pairing;
        drop_fairness_warnings(self->sides[i].runs);
    }
    INV_TRY(pin_both(self, error));
    message("Timing both in turns");
    progress_begin(&self->bar);
    inv_status status = take_rounds(self, error);
    progress_end(&self->bar);
    for (size_t i = 0; i < REVISIONS && status == INV_OK; i++) {
        self->sides[i].runs->rounds = fmax((double)self->rounds, 1);
        fairness_warn(self->sides[i].runs);
        status = results_save(self->sides[i].runs, run_folder(self, i), error);
    }
    return status;
}

inv_status interleave(const interleaving *job, size_t *rounds, inv_error *error)
{
    interleaver self = {job, .yardstick = calibration_create()};
    inv_status status = measure(&self, error);
    *rounds = self.rounds;
    for (size_t i = 0; i < REVISIONS; i++)
        side_free(&self.sides[i]);
    free(self.yardstick);
    arena_free(&self.memory);
    return status;
}
