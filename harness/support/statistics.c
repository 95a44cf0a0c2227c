/* The median's interval comes from the sign test: it leaves out k samples at each end, for the
 * largest k with P(Binomial(n, 1/2) <= k) <= the risk. */
#include "harness/support/statistics.h"

#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int ascending(const void *left, const void *right)
{
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

void statistics_sort(double *values, size_t count)
{
    qsort(values, count, sizeof *values, ascending);
}

estimate estimate_samples(const double *samples, size_t count)
{
    return estimate_at_risk(samples, count, STATISTICS_USUAL_RISK);
}

estimate estimate_at_risk(const double *samples, size_t count, double risk)
{
    double *sorted = memcpy(allocate(count, sizeof *sorted), samples, count * sizeof *sorted);
    statistics_sort(sorted, count);
    estimate result = {.median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2};
    result.low = result.high = result.median;
    for (size_t i = 0; i < count; i++)
        result.mean += sorted[i];
    result.mean /= (double)count;

    double log_term = (double)count * log(0.5);
    double tail = 0;
    for (size_t k = 0; k < count / 2; k++) {
        tail += exp(log_term);
        if (tail > risk)
            break;
        result.has_interval = true;
        result.low = sorted[k];
        result.high = sorted[count - 1 - k];
        log_term += log((double)(count - k) / (double)(k + 1));
    }
    free(sorted);
    return result;
}

void shuffle_places(size_t *places, size_t count, inv_random *random)
{
    for (size_t i = 0; i < count; i++) {
        size_t other = inv_random_below(random, (uint32_t)i + 1);
        places[i] = other < i ? places[other] : i;
        places[other] = i;
    }
}
