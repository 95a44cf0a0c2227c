/* Turns a record's samples into intervals and paired ratios. */
#include "harness/results/reading.h"

#include "harness/support/memory.h"
#include "harness/support/statistics.h"

#include <math.h>
#include <stdlib.h>

double record_metric(const results_record *record, const char *metric)
{
    return json_number(record && record->ok ? json_member(record->json, "metrics") : NULL, metric);
}

double *record_samples(const results_record *record, const char *metric, size_t *count)
{
    const cJSON *rounds = record ? json_member(json_member(record->json, "samples"), metric) : NULL;
    double *samples = allocate((size_t)cJSON_GetArraySize(rounds), sizeof *samples);
    *count = 0;
    for (const cJSON *sample = rounds ? rounds->child : NULL; sample; sample = sample->next)
        samples[(*count)++] = sample->valuedouble;
    double value = record_metric(record, metric);
    if (*count > 0 && !(fabs(estimate_samples(samples, *count).median - value) <= value * 1e-3))
        *count = 0;
    return samples;
}

bool record_contradicts_samples(const results_record *record)
{
    const cJSON *samples = record ? json_member(record->json, "samples") : NULL;
    for (const cJSON *rounds = samples ? samples->child : NULL; rounds; rounds = rounds->next) {
        size_t count;
        free(record_samples(record, rounds->string, &count));
        if (count == 0 && rounds->child && !isnan(record_metric(record, rounds->string)))
            return true;
    }
    return false;
}

/* A run of version 1.0 counted the calls that do not move, bucket 0, in both. */
void record_jumps(const results_record *record, double *jumps, double *below_16_share)
{
    enum { BUCKETS_BELOW_16 = 5 };
    *jumps = record_metric(record, "jumps");
    *below_16_share = record_metric(record, "below_16_share");
    const cJSON *buckets = record ? json_member(record->json, "buckets") : NULL;
    if (!buckets || !buckets->child || !isnan(record_metric(record, "calls")))
        return;
    double unmoved = buckets->child->valuedouble;
    double below = 0;
    for (int i = 0; i < BUCKETS_BELOW_16 && cJSON_GetArrayItem(buckets, i); i++)
        below += cJSON_GetArrayItem(buckets, i)->valuedouble;
    if (fabs(below / *jumps - *below_16_share) < 1e-9) {
        *jumps -= unmoved;
        *below_16_share = (below - unmoved) / *jumps;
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
    size_t count;
    double *samples = record_samples(record, metric, &count);
    reading result =
        count ? summarize(samples, count) : reading_exact(record_metric(record, metric));
    free(samples);
    result.disturbed = record && record->disturbed;
    return result;
}

reading reading_ratio(const results_record *record, const results_record *baseline,
                      const char *metric)
{
    size_t count, baseline_count;
    double *ratios = record_samples(record, metric, &count);
    double *divisors = record_samples(baseline, metric, &baseline_count);
    bool paired = count > 0 && count == baseline_count;
    for (size_t i = 0; i < count && paired; i++) {
        ratios[i] /= divisors[i];
        paired = isfinite(ratios[i]);
    }
    reading result =
        paired ? summarize(ratios, count)
               : reading_exact(record_metric(record, metric) / record_metric(baseline, metric));
    free(ratios);
    free(divisors);
    result.disturbed = (record && record->disturbed) || (baseline && baseline->disturbed);
    return result;
}
