/* Work that never waits is off its CPU only against its will, so its CPU time is its time. Work
 * that waits, for a disk or a lock or a timer, is timed by the clock. */
#include "harness/revisions/slice.h"

#include "harness/support/message.h"

#include <math.h>
#include <sys/resource.h>

static long waits(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_nvcsw;
}

inv_status slice_take(contender_state *state, inv_error *error)
{
    index_pass *pass = &state->pass;
    size_t end = pass->done + INV_MIN(state->steps, pass->count - pass->done);
    uint64_t repeats = pass->done > 0 ? 1 : INV_MAX(state->steps / INV_MAX(pass->count, 1), 1);
    long waited = waits();
    double cpu_started = sample_cpu_seconds();
    double started = seconds_now();
    for (uint64_t i = 0; i < repeats; i++)
        INV_TRY(index_pass_advance(pass, end, error));
    double seconds = seconds_now() - started;
    double cpu_seconds = sample_cpu_seconds() - cpu_started;
    /* Some systems count CPU time in ticks, which a slice does not reach. */
    if (waits() == waited && cpu_seconds > 0)
        seconds = fmin(seconds, cpu_seconds);
    state->passes = end == pass->count ? repeats : 0;
    state->seconds = seconds / (double)repeats;
    return INV_OK;
}
