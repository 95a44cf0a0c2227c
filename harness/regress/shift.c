/* The interval's ranks come from the normal approximation, with a continuity correction. */
#include "harness/regress/shift.h"

#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

/* Longer sides are thinned to this many evenly spaced quantiles, which only widens the interval. */
enum { MOST_SAMPLES = 256, LEAST_SAMPLES = 3 };

static size_t thin(double *samples, size_t count)
{
    statistics_sort(samples, count);
    if (count <= MOST_SAMPLES)
        return count;
    for (size_t i = 0; i < MOST_SAMPLES; i++)
        samples[i] = samples[(2 * i + 1) * count / MOST_SAMPLES / 2];
    return MOST_SAMPLES;
}

estimate shift_estimate(double *before, size_t before_count, double *after, size_t after_count)
{
    size_t n = thin(before, before_count);
    size_t m = thin(after, after_count);
    size_t pairs = n * m;
    double *ratios = allocate(pairs, sizeof *ratios);
    for (size_t i = 0; i < pairs; i++)
        ratios[i] = after[i % m] / before[i / m];
    statistics_sort(ratios, pairs);
    double spread = sqrt((double)(pairs * (n + m + 1)) / 12);
    size_t left_out = (size_t)fmax((double)pairs / 2 - 1.96 * spread - 0.5, 0);
    estimate result = {.median = sqrt(ratios[(pairs - 1) / 2] * ratios[pairs / 2]),
                       .has_interval = n >= LEAST_SAMPLES && m >= LEAST_SAMPLES};
    result.mean = result.median;
    result.low = result.has_interval ? ratios[left_out] : result.median;
    result.high = result.has_interval ? ratios[pairs - 1 - left_out] : result.median;
    free(ratios);
    return result;
}

estimate shift_estimate_paired(const double *before, const double *after, size_t count, double risk)
{
    double *ratios = allocate(count, sizeof *ratios);
    for (size_t i = 0; i < count; i++)
        ratios[i] = after[i] / before[i];
    estimate result = estimate_at_risk(ratios, count, risk);
    free(ratios);
    return result;
}
