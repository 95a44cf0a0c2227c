/* The clock is read inside the counters, so that it never sees their cost. */
#include "harness/measure/sample.h"

#include "harness/measure/machine.h"
#include "harness/support/message.h"

#include <math.h>
#include <time.h>

static double cpu_seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static inv_status run_passes(const sample_work *work, uint64_t passes, inv_error *error)
{
    for (; passes > 0; passes--)
        INV_TRY(work->pass(work->context, error));
    return INV_OK;
}

/* Doubles the passes until they are long enough to tell how many a sample needs. */
static inv_status warm_up(const sample_work *work, uint64_t *passes, inv_error *error)
{
    for (uint64_t tried = 1;; tried *= 2) {
        double started = seconds_now();
        INV_TRY(run_passes(work, tried, error));
        double seconds = seconds_now() - started;
        if (seconds > work->least_seconds / 8) {
            *passes = (uint64_t)fmax(ceil((double)tried * work->least_seconds / seconds), 1);
            return INV_OK;
        }
    }
}

static inv_status run_counted(const sample_work *work, const counter_sets *counters, size_t pass,
                              uint64_t passes, sample *taken, inv_error *error)
{
    if (work->prepare)
        INV_TRY(work->prepare(work->context, error));
    counters_start(counters, pass);
    double cpu_started = cpu_seconds_now();
    double started = seconds_now();
    inv_status status = run_passes(work, passes, error);
    if (pass == 0) {
        taken->seconds = (seconds_now() - started) / (double)passes;
        taken->cpu_seconds = (cpu_seconds_now() - cpu_started) / (double)passes;
    }
    counters_stop(counters, pass, taken->counters);
    return status;
}

inv_status sample_take(const sample_work *work, const counter_sets *counters, sample *taken,
                       inv_error *error)
{
    for (size_t i = 0; i < COUNTERS_MAX; i++)
        taken->counters[i] = NAN;
    uint64_t passes = 1;
    if (work->warm_up)
        INV_TRY(warm_up(work, &passes, error));
    for (size_t pass = 0; pass == 0 || pass < counters->plan->passes; pass++)
        INV_TRY(run_counted(work, counters, pass, passes, taken, error));
    taken->peak_bytes = machine_peak_memory();
    for (size_t i = 0; i < COUNTERS_MAX; i++)
        taken->counters[i] /= (double)passes;
    return INV_OK;
}
