/* The clock is read inside the counters, so that it never sees their cost. */
#include "harness/measure/sample.h"

#include "harness/measure/machine.h"
#include "harness/measure/system_file.h"
#include "harness/support/message.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

enum { TRIES = 3 };

/* A sample is disturbed if it loses more than both of these. */
static const double disturbing_share = 0.05;
static const double disturbing_seconds = 5e-4;

double sample_cpu_seconds(void)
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

/* The seconds for which this thread has been ready to run while its CPU ran another. */
static double seconds_queued(void)
{
    char *counts = system_value("", "/proc/thread-self/schedstat");
    char *second = counts;
    if (counts)
        strtod(counts, &second);
    double seconds = counts ? strtod(second, NULL) * 1e-9 : 0;
    free(counts);
    return seconds;
}

static long blocks_read(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_inblock + usage.ru_majflt;
}

/* Adds to the sample's totals. Work that needs no disk is off its CPU only against its will, so all
 * that time counts as lost, what a hypervisor took too. */
static inv_status run_part(const sample_work *work, const counter_sets *counters, size_t pass,
                           sample *totals, inv_error *error)
{
    if (work->prepare)
        INV_TRY(work->prepare(work->context, error));
    double queued = seconds_queued();
    long blocks = blocks_read();
    counters_start(counters, pass, totals->counters);
    double cpu_started = sample_cpu_seconds();
    double started = seconds_now();
    inv_status status = run_passes(work, totals->passes, error);
    double seconds = seconds_now() - started;
    double cpu_seconds = sample_cpu_seconds() - cpu_started;
    counters_stop(counters, pass, totals->counters);
    if (pass == 0) {
        bool used_disk = work->waits_for_disk || blocks_read() != blocks;
        totals->seconds += seconds;
        totals->cpu_seconds += cpu_seconds;
        totals->lost += used_disk ? fmin(seconds_queued() - queued, seconds - cpu_seconds)
                                  : seconds - cpu_seconds;
    }
    return status;
}

inv_status sample_take(const sample_work *work, const counter_sets *counters, sample *taken,
                       inv_error *error)
{
    *taken = (sample){.passes = 1};
    counters_reset(counters, taken->counters);
    if (work->warm_up)
        INV_TRY(warm_up(work, &taken->passes, error));
    if (work->warm_up && work->passes)
        taken->passes = work->passes;
    for (size_t pass = 0; pass == 0 || pass < counters->plan->passes; pass++)
        for (size_t part = 0; part == 0 || part < work->parts; part++)
            INV_TRY(run_part(work, counters, pass, taken, error));
    bool disturbed = taken->lost > fmax(disturbing_share * taken->seconds, disturbing_seconds);
    taken->lost = disturbed ? taken->lost / taken->seconds : 0;
    taken->seconds /= (double)taken->passes;
    taken->cpu_seconds /= (double)taken->passes;
    taken->peak_bytes = machine_peak_memory();
    for (size_t i = 0; i < COUNTERS_MAX; i++)
        taken->counters[i] /= (double)taken->passes;
    return INV_OK;
}

bool sample_take_calmly(sample_taker *take, void *context, sample *kept, bool *disturbed)
{
    for (int tries = 0; tries == 0 || (kept->lost > 0 && !*disturbed && tries < TRIES); tries++) {
        sample taken;
        if (!take(context, &taken))
            return false;
        if (tries == 0 || taken.lost < kept->lost)
            *kept = taken;
    }
    *disturbed |= kept->lost > 0;
    return true;
}
