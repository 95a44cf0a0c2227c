/* Judges one metric by its nature. A time is judged twice: as measured, and with each round divided
 * by the calibration around it. Only a change that both show beyond doubt counts, so a machine that
 * slowed down raises no alarm, and neither does a calibration that happened to speed up. Runs that
 * were interleaved need no calibration: each sample has its partner. */
#include "harness/regress/judge.h"

#include "harness/regress/shift.h"
#include "harness/regress/validity.h"
#include "harness/results/reading.h"

#include <math.h>
#include <stdlib.h>

/* A metric's positive samples, from all the runs of a side. */
typedef struct pool {
    double *measured, *calibrated;
    size_t count;
    double workload; /* of the calibration; NAN unless every sample has one */
} pool;

static void pool_record(pool *into, const results_record *record, const metric_spec *metric)
{
    numbers samples = record_samples(record, metric->name);
    into->measured = reallocate(into->measured, into->count + samples.count + 1, sizeof(double));
    into->calibrated =
        reallocate(into->calibrated, into->count + samples.count + 1, sizeof(double));
    if (into->count == 0)
        into->workload = record ? record->calibration.workload : (double)NAN;
    for (size_t i = 0; record && i < samples.count; i++) {
        if (samples.at[i] <= 0)
            continue;
        numbers speeds = record->calibration.ns;
        double calibrated = i < speeds.count ? samples.at[i] / speeds.at[i] : 0;
        if (!isnormal(calibrated) || calibrated < 0)
            into->workload = NAN;
        into->measured[into->count] = samples.at[i];
        into->calibrated[into->count++] = calibrated;
    }
}

static pool pool_side(const side *runs, const finding *found)
{
    pool all = {0};
    for (size_t i = 0; i < runs->count; i++)
        pool_record(&all, results_find(&runs->runs[i], found->key), found->metric);
    return all;
}

static verdict judge_ratio(estimate ratio, const finding *found)
{
    double limit = 1 + found->percent / 100;
    if (found->metric->higher_is_better)
        ratio =
            (estimate){.median = 1 / ratio.median, .low = 1 / ratio.high, .high = 1 / ratio.low};
    return ratio.low > limit        ? VERDICT_REGRESSION
           : ratio.high < 1 / limit ? VERDICT_IMPROVEMENT
           : ratio.median > limit   ? VERDICT_UNSURE
                                    : VERDICT_SAME;
}

static void allow_for_drift(finding *found, estimate calibrated)
{
    verdict second = judge_ratio(calibrated, found);
    double drift = found->ratio.median / calibrated.median;
    if (second == found->verdict ||
        (second == VERDICT_SAME && found->verdict == VERDICT_IMPROVEMENT)) {
        found->verdict = second;
    } else {
        bool worse = second == VERDICT_REGRESSION || found->verdict == VERDICT_REGRESSION;
        found->verdict = worse ? VERDICT_UNSURE : VERDICT_SAME;
    }
    if (fabs(drift - 1) >= 0.05)
        found->remark = format_text("the calibration moved by %+.0f%%", 100 * (drift - 1));
}

static void judge_samples(const comparison *self, finding *found)
{
    pool before = pool_side(self->before, found);
    pool after = pool_side(self->after, found);
    if (before.count > 0 && after.count > 0)
        found->ratio = shift_estimate(before.measured, before.count, after.measured, after.count);
    if (found->ratio.has_interval) {
        found->verdict = judge_ratio(found->ratio, found);
        if (found->metric->kind == METRIC_TIME && before.workload == after.workload)
            allow_for_drift(found, shift_estimate(before.calibrated, before.count, after.calibrated,
                                                  after.count));
    } else {
        found->verdict = VERDICT_LEFT_OUT;
        found->remark = format_text("times and memory without the samples of three rounds a side");
    }
    double *owned[] = {before.measured, before.calibrated, after.measured, after.calibrated};
    for (size_t i = 0; i < INV_COUNT(owned); i++)
        free(owned[i]);
}

/* Pairs are taken until the verdict is no longer unsure, so it is looked at often, and for many
 * records. An alarm therefore needs more than the 95% interval. An all-clear needs less, or else a
 * noisy record would never end. */
static void judge_pairs(numbers before, numbers after, finding *found)
{
    static const double alarm_risk = 0.002; /* which JUDGE_ALARM_PAIRS reach */
    static const double leeway_percent = 3;
    found->ratio = shift_estimate_paired(before.at, after.at, before.count, STATISTICS_USUAL_RISK);
    estimate wide = shift_estimate_paired(before.at, after.at, before.count, alarm_risk);
    double worst = found->metric->higher_is_better ? 1 / found->ratio.low : found->ratio.high;
    found->verdict = judge_ratio(found->ratio, found);
    bool settled =
        found->verdict == VERDICT_REGRESSION
            ? wide.has_interval && judge_ratio(wide, found) == VERDICT_REGRESSION
            : found->ratio.has_interval && worst <= 1 + (found->percent + leeway_percent) / 100;
    if (!settled)
        found->verdict = VERDICT_UNSURE;
}

static void judge_rounds(const comparison *self, finding *found)
{
    const char *name = found->metric->name;
    numbers before = record_samples(results_find(self->before->runs, found->key), name);
    numbers after = record_samples(results_find(self->after->runs, found->key), name);
    bool paired = side_is_paired(self->before, self->after) && before.count > 0 &&
                  before.count == after.count;
    for (size_t i = 0; paired && i < before.count; i++)
        paired = before.at[i] > 0 && after.at[i] > 0;
    if (paired)
        judge_pairs(before, after, found);
    else
        judge_samples(self, found);
}

double judge_value(const results_record *record, const metric_spec *metric)
{
    return metric->kind == METRIC_INSTRUCTIONS ? validity_instructions(record)->value
                                               : record_metric(record, metric->name);
}

/* The median of the side's runs; for a size, which should be the same in all, the greatest. */
static double value_of(const side *runs, const finding *found)
{
    double values[SIDE_MAX_RUNS];
    double greatest = 0;
    for (size_t i = 0; i < runs->count; i++) {
        values[i] = judge_value(results_find(&runs->runs[i], found->key), found->metric);
        if (isnan(values[i]))
            return NAN;
        greatest = fmax(greatest, values[i]);
    }
    return found->metric->kind == METRIC_SIZE ? greatest
                                              : estimate_samples(values, runs->count).median;
}

static void judge_answer(const comparison *self, finding *found)
{
    const char *name = found->metric->name;
    const results_value *expected =
        record_value(results_find(self->before->runs, found->key), name);
    found->verdict = VERDICT_SAME;
    for (size_t i = 0; i < self->after->count; i++) {
        const results_value *got =
            record_value(results_find(&self->after->runs[i], found->key), name);
        if (!expected || !got ||
            !(got->number == expected->number || wording_is(got->text, expected->text)))
            found->verdict = VERDICT_REGRESSION;
    }
    if (found->verdict == VERDICT_REGRESSION)
        found->remark = format_text("the answers changed");
}

static void judge_count(finding *found)
{
    double ratio = found->after == found->before ? 1 : found->ratio.median;
    found->verdict = judge_ratio((estimate){.median = ratio, .low = ratio, .high = ratio}, found);
}

void judge_metric(const comparison *self, finding *found)
{
    metric_kind kind = found->metric->kind;
    found->before = value_of(self->before, found);
    found->after = value_of(self->after, found);
    found->remark = validity_objection(self, found->key, found->metric);
    if (!found->remark && isinf(found->percent))
        found->remark = format_text("%s, whose threshold is off", found->metric->name);
    if (found->remark) {
        found->verdict = VERDICT_LEFT_OUT;
        return;
    }
    found->ratio.median = found->after / found->before;
    if (kind == METRIC_ANSWER) {
        judge_answer(self, found);
    } else if (isnan(found->after)) {
        found->verdict = VERDICT_REGRESSION;
        found->remark = format_text("vanished");
    } else if (kind == METRIC_TIME || kind == METRIC_MEMORY) {
        judge_rounds(self, found);
    } else {
        judge_count(found);
    }
}
