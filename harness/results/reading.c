/* Turns a record's samples into intervals and paired ratios. */
#include "harness/results/reading.h"

#include "harness/support/statistics.h"

#include <math.h>
#include <stdlib.h>

const results_value *record_value(const results_record *record, const char *metric)
{
    for (size_t i = 0; record && !record->error && i < record->metric_count; i++)
        if (wording_is(record->metrics[i].name, metric))
            return &record->metrics[i];
    return NULL;
}

double record_metric(const results_record *record, const char *metric)
{
    const results_value *found = record_value(record, metric);
    return found ? found->number : (double)NAN;
}

const results_counter *record_counter(const results_record *record, const char *name)
{
    static const results_counter none = {.value = NAN};
    for (size_t i = 0; record && i < record->counter_count; i++)
        if (wording_is(record->counters[i].name, name))
            return &record->counters[i];
    return &none;
}

numbers record_samples(const results_record *record, const char *metric)
{
    double value = record_metric(record, metric);
    for (size_t i = 0; record && i < record->sample_count; i++) {
        numbers rounds = record->samples[i].values;
        if (wording_is(record->samples[i].name, metric) && rounds.count > 0 &&
            fabs(estimate_samples(rounds.at, rounds.count).median - value) <= value * 1e-3)
            return rounds;
    }
    return (numbers){0};
}

/* A run of version 1.0 counted the calls that do not move, bucket 0, in both. */
void record_jumps(const results_record *record, double *jumps, double *below_16_share)
{
    *jumps = record_metric(record, "jumps");
    *below_16_share = record_metric(record, "below_16_share");
    if (!record || record->buckets.count == 0 || record_value(record, "calls"))
        return;
    double below = 0;
    for (size_t i = 0; i < BUCKETS_BELOW_16 && i < record->buckets.count; i++)
        below += record->buckets.at[i];
    if (fabs(below / *jumps - *below_16_share) < 1e-9) {
        *jumps -= record->buckets.at[0];
        *below_16_share = (below - record->buckets.at[0]) / *jumps;
    }
}

reading reading_exact(double value)
{
    value = isfinite(value) ? value : (double)NAN;
    return (reading){.value = value, .mean = value, .low = value, .high = value};
}

static reading summarize(const double *samples, size_t count)
{
    estimate found = estimate_samples(samples, count);
    reading result = {found.median, found.mean, count, found.has_interval,
                      found.low,    found.high, false};
    for (size_t i = 0; i < count && !found.has_interval; i++) {
        result.low = fmin(result.low, samples[i]);
        result.high = fmax(result.high, samples[i]);
    }
    return result;
}

reading reading_of(const results_record *record, const char *metric)
{
    numbers rounds = record_samples(record, metric);
    reading result = rounds.count ? summarize(rounds.at, rounds.count)
                                  : reading_exact(record_metric(record, metric));
    result.disturbed = record && record->disturbed;
    return result;
}

reading reading_ratio(const results_record *record, const results_record *baseline,
                      const char *metric)
{
    numbers rounds = record_samples(record, metric);
    numbers divisors = record_samples(baseline, metric);
    double *ratios = allocate(rounds.count, sizeof *ratios);
    bool paired = rounds.count > 0 && rounds.count == divisors.count;
    for (size_t i = 0; i < rounds.count && paired; i++)
        paired = isfinite(ratios[i] = rounds.at[i] / divisors.at[i]);
    reading result =
        paired ? summarize(ratios, rounds.count)
               : reading_exact(record_metric(record, metric) / record_metric(baseline, metric));
    free(ratios);
    result.disturbed = (record && record->disturbed) || (baseline && baseline->disturbed);
    return result;
}
