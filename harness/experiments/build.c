/* Building from end to end, as in the paper: read, encode, write and sync. */
#include "harness/experiments/trial/trial.h"
#include "harness/measure/machine.h"
#include "harness/support/paths.h"

#include <stdlib.h>
#include <unistd.h>

static const metric_spec metrics[] = {
    /* A build waits for the disk, whose drift the calibration does not see. */
    {"seconds", "s", METRIC_TIME, FROM_SECONDS, "building", .opt_in = true},
    {"cpu_seconds", "s", METRIC_TIME, FROM_CPU_SECONDS, "CPU time", .tabled = true},
    {"peak_rss_bytes", "bytes", METRIC_MEMORY, FROM_PEAK_MEMORY, "peak memory", .tabled = true},
    {0},
};

typedef struct builder {
    const contender *who;
    char *path;
} builder;

static inv_status prepare(void *context, inv_error *error)
{
    (void)error;
    const builder *work = context;
    unlink(work->path);
    if (work->who->trial->collection->reader)
        ds2i_evict(work->who->trial->collection->reader);
    machine_reset_peak_memory();
    return INV_OK;
}

static inv_status build(void *context, inv_error *error)
{
    const builder *work = context;
    return method_build(work->who->method, work->who->trial->collection->source, work->path, error);
}

static inv_status take(const contender *who, sample *taken, inv_error *error)
{
    builder work = {who, path_join(who->trial->scratch, "timed.index")};
    inv_status status = sample_take(&(sample_work){prepare, build, &work, .waits_for_disk = true},
                                    &who->counters, taken, error);
    unlink(work.path);
    free(work.path);
    return status;
}

const experiment experiment_build = {
    .name = "build",
    .help = "The time and memory of building it",
    .title = "CPU time and memory of building",
    .needs = NEEDS_INDEXES,
    .metrics = metrics,
    .by_default = true,
    .cost = 15e-9,
    .take = take,
};
