/* Finds which counters work here, and why the others do not. */
#include "harness/measure/counters.h"

#include "base/random.h"
#include "harness/measure/processor.h"
#include "harness/measure/worker.h"

#include <errno.h>
#include <linux/perf_event.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { PROBE_SECONDS = 60 };

static counter *add_counter(counter_plan *plan, const char *name)
{
    counter *added = &plan->counters[plan->count++];
    snprintf(added->name, sizeof added->name, "%s", name);
    snprintf(added->event, sizeof added->event, "%s", name);
    return added;
}

static void give_up(counter_plan *plan, const char *reason)
{
    for (size_t i = 0; i < plan->count; i++)
        snprintf(plan->counters[i].unavailable, sizeof plan->counters[i].unavailable, "%.190s",
                 reason);
}

#if HAVE_PAPI

#include <papi.h>

static const char *const software_events[] = {"perf::TASK-CLOCK", "perf::PAGE-FAULTS",
                                              "perf::CONTEXT-SWITCHES"};

/* PAPI has no presets for recent CPUs, whose kernel still knows these. The last three presets count
 * stores too, or conditional branches alone, so their events are no stand-ins. Nothing is near
 * PAPI_L3_TCM: perf::CACHE-MISSES is L2 misses on Zen, and L1 refills on ARM. */
static const struct {
    const char *preset, *event;
    bool same;
} relatives[] = {
    {"PAPI_TOT_CYC", "perf::CYCLES", true},
    {"PAPI_TOT_INS", "perf::INSTRUCTIONS", true},
    {"PAPI_BR_INS", "perf::BRANCHES", true},
    {"PAPI_BR_MSP", "perf::BRANCH-MISSES", false},
    {"PAPI_L1_DCM", "perf::L1-DCACHE-LOAD-MISSES", false},
    {"PAPI_TLB_DM", "perf::DTLB-LOAD-MISSES", false},
};

/* PAPI counts in user mode only, and a context switch happens in the kernel. */
static const char *const switch_events[] = {"perf::CONTEXT-SWITCHES", "perf::CS",
                                            "perf::PERF_COUNT_SW_CONTEXT_SWITCHES"};
static const char switch_stand_in[] = "getrusage";

static bool counts_switches(const counter *asked)
{
    return strcmp(asked->event, switch_stand_in) == 0;
}

static bool is_in_set(const counter *asked, size_t pass)
{
    return !*asked->unavailable && asked->pass == pass && !counts_switches(asked);
}

static double switches_so_far(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return (double)(usage.ru_nvcsw + usage.ru_nivcsw);
}

/* On a CPU newer than its libpfm, PAPI turns off even the kernel's own events, for want of a table
 * of that CPU's. One start with an old CPU's table forced leaves that table loaded, and the next
 * start then succeeds. Its codes mean nothing here, so only perf:: events may be counted. */
static void borrow_table(void)
{
#if defined(__x86_64__)
    setenv("LIBPFM_FORCE_PMU", "amd64_k7", 1);
#else
    setenv("LIBPFM_FORCE_PMU", "arm_ac53", 1);
#endif
    if (PAPI_library_init(PAPI_VER_CURRENT) == PAPI_VER_CURRENT)
        PAPI_get_component_info(0);
    PAPI_shutdown();
    unsetenv("LIBPFM_FORCE_PMU");
}

static bool start_papi(const counter_plan *plan)
{
    if (plan->kernel_events_only)
        borrow_table();
    if (PAPI_library_init(PAPI_VER_CURRENT) != PAPI_VER_CURRENT)
        return false;
    const PAPI_component_info_t *component = PAPI_get_component_info(0);
    return component && !component->disabled;
}

/* Branches, misses every cache and faults pages, so that a counter of any of that must move. */
static void exercise(void)
{
    enum { BYTES = 1 << 20, STEPS = 1 << 14 };
    void *memory = mmap(NULL, BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    inv_random random = {1};
    for (size_t i = 0; memory != MAP_FAILED && i < STEPS; i++) {
        volatile uint8_t *byte = (uint8_t *)memory + inv_random_below(&random, BYTES);
        if (inv_random_next(&random) & 1)
            *byte += 1;
    }
    if (memory != MAP_FAILED)
        munmap(memory, BYTES);
}

/* Adds the event if the set can then be started and read. Returns PAPI's code. */
static int try_event(int *set, counter *tried)
{
    const char *event = tried->event;
    int code = *set == PAPI_NULL ? PAPI_create_eventset(set) : PAPI_OK;
    if (code == PAPI_OK)
        code = PAPI_add_named_event(*set, event);
    if (code != PAPI_OK)
        return code;
    long long values[COUNTERS_MAX] = {0};
    code = PAPI_start(*set);
    exercise();
    if (code == PAPI_OK)
        code = PAPI_stop(*set, values);
    if (code == PAPI_OK)
        tried->has_counted = values[PAPI_num_events(*set) - 1] > 0;
    else
        PAPI_remove_named_event(*set, event);
    return code;
}

static int place_counter(counter_plan *plan, int *sets, counter *placed)
{
    int code = PAPI_ENOEVNT;
    if (plan->kernel_events_only && strncmp(placed->event, "perf::", strlen("perf::")) != 0)
        return code;
    for (placed->pass = 0; placed->pass <= plan->passes; placed->pass++) {
        code = try_event(&sets[placed->pass], placed);
        if (code == PAPI_OK) {
            plan->passes += placed->pass == plan->passes;
            break;
        }
    }
    return code;
}

/* Asks the kernel itself, whose answer is plainer than PAPI's. NULL if it has no objection. */
static const char *kernel_objection(void)
{
    struct perf_event_attr cycles = {.type = PERF_TYPE_HARDWARE,
                                     .size = sizeof cycles,
                                     .config = PERF_COUNT_HW_CPU_CYCLES,
                                     .exclude_kernel = 1,
                                     .exclude_hv = 1};
    long descriptor = syscall(SYS_perf_event_open, &cycles, 0, -1, -1, 0);
    if (descriptor >= 0) {
        close((int)descriptor);
        return NULL;
    }
    if (errno == EACCES || errno == EPERM || errno == ENOSYS)
        return "the system forbids perf_event_open: see kernel.perf_event_paranoid, or the "
               "container's seccomp profile";
    return processor_is_virtual("") ? "this virtual machine exposes no hardware counters (no PMU)"
                                    : "this machine exposes no hardware counters (no PMU)";
}

static void add_unless_planned(counter_plan *plan, const char *name)
{
    for (size_t i = 0; i < plan->count; i++)
        if (strcmp(plan->counters[i].name, name) == 0)
            return;
    add_counter(plan, name);
}

static bool works_alone(const char *event)
{
    int set = PAPI_NULL;
    counter tried = {0};
    snprintf(tried.event, sizeof tried.event, "%s", event);
    return try_event(&set, &tried) == PAPI_OK;
}

static void probe_counter(counter_plan *plan, int *sets, counter *probed)
{
    for (size_t i = 0; i < INV_COUNT(switch_events); i++) {
        if (strcasecmp(switch_events[i], probed->name) == 0) {
            snprintf(probed->event, sizeof probed->event, "%s", switch_stand_in);
            probed->has_counted = true;
            return;
        }
    }
    int code = place_counter(plan, sets, probed);
    int number = 0;
    bool known = PAPI_event_name_to_code(probed->name, &number) == PAPI_OK;
    for (size_t i = 0; code != PAPI_OK && i < INV_COUNT(relatives); i++) {
        if (strcmp(relatives[i].preset, probed->name) != 0)
            continue;
        if (relatives[i].same) {
            snprintf(probed->event, sizeof probed->event, "%s", relatives[i].event);
            code = place_counter(plan, sets, probed);
        } else if (works_alone(relatives[i].event)) {
            add_unless_planned(plan, relatives[i].event);
        }
    }
    if (code == PAPI_OK)
        return;
    const char *objection = known ? kernel_objection() : "PAPI knows no event of this name here";
    snprintf(probed->unavailable, sizeof probed->unavailable, "%s%s",
             objection ? "" : "PAPI cannot count it here: ",
             objection ? objection : PAPI_strerror(code));
}

static inv_status probe(void *context, const void *request, inv_buffer *reply, inv_error *error)
{
    (void)request;
    counter_plan *plan = context;
    if (!start_papi(plan)) {
        const PAPI_component_info_t *component = PAPI_get_component_info(0);
        const char *objection = kernel_objection();
        return objection ? INV_FAIL(error, "%s", objection)
                         : INV_FAIL(error, "PAPI cannot start: %s",
                                    component ? component->disabled_reason : "no component");
    }
    int sets[COUNTERS_MAX + 1];
    for (size_t i = 0; i < INV_COUNT(sets); i++)
        sets[i] = PAPI_NULL;
    for (size_t i = 0; i < plan->count; i++)
        probe_counter(plan, sets, &plan->counters[i]);
    size_t probed = plan->count;
    for (size_t i = 0; plan->passes == 0 && i < INV_COUNT(software_events); i++)
        add_unless_planned(plan, software_events[i]);
    for (; probed < plan->count; probed++)
        probe_counter(plan, sets, &plan->counters[probed]);
    return inv_buffer_append(reply, plan, sizeof *plan, error);
}

void counters_open(counter_sets *self, const counter_plan *plan)
{
    self->plan = plan;
    bool started = plan->passes > 0 && start_papi(plan);
    for (size_t pass = 0; pass < plan->passes; pass++) {
        int *set = &self->sets[pass];
        *set = PAPI_NULL;
        bool whole = started && PAPI_create_eventset(set) == PAPI_OK;
        for (const counter *at = plan->counters; whole && at < plan->counters + plan->count; at++)
            if (is_in_set(at, pass))
                whole = PAPI_add_named_event(*set, at->event) == PAPI_OK;
        if (!whole)
            *set = PAPI_NULL;
    }
}

static void add_switches(const counter_sets *self, size_t pass, double *values, double sign)
{
    for (size_t i = 0; pass == 0 && i < self->plan->count; i++)
        if (counts_switches(&self->plan->counters[i]))
            values[i] += sign * switches_so_far();
}

void counters_start(const counter_sets *self, size_t pass, double *values)
{
    add_switches(self, pass, values, -1);
    if (pass < self->plan->passes)
        PAPI_start(self->sets[pass]);
}

void counters_stop(const counter_sets *self, size_t pass, double *values)
{
    const counter_plan *plan = self->plan;
    long long counts[COUNTERS_MAX] = {0};
    bool counted = pass < plan->passes && PAPI_stop(self->sets[pass], counts) == PAPI_OK;
    for (size_t i = 0, slot = 0; i < plan->count; i++)
        if (is_in_set(&plan->counters[i], pass))
            values[i] += counted ? (double)counts[slot++] : (double)NAN;
    add_switches(self, pass, values, 1);
}

#else

static inv_status probe(void *context, const void *request, inv_buffer *reply, inv_error *error)
{
    (void)context, (void)request, (void)reply;
    return INV_FAIL(error,
                    "this invbench was built without PAPI; install libpapi-dev and build it again");
}

void counters_open(counter_sets *self, const counter_plan *plan)
{
    self->plan = plan;
}

void counters_start(const counter_sets *self, size_t pass, double *values)
{
    (void)self, (void)pass, (void)values;
}

void counters_stop(const counter_sets *self, size_t pass, double *values)
{
    (void)self, (void)pass, (void)values;
}

#endif

void counters_reset(const counter_sets *self, double *values)
{
    for (size_t i = 0; i < COUNTERS_MAX; i++)
        values[i] =
            i < self->plan->count && !*self->plan->counters[i].unavailable ? 0 : (double)NAN;
}

const char *counter_fault(const counter *read, double mean)
{
    if (*read->unavailable)
        return read->unavailable;
    if (isnan(mean))
        return "PAPI failed to read it";
    return mean == 0 && !read->has_counted
               ? "it stayed at 0, here and in a trial, so it may not count on this core or in user "
                 "mode"
               : NULL;
}

void counters_plan(const char *const *names, size_t count, counter_plan *plan)
{
    memset(plan, 0, sizeof *plan);
    for (size_t i = 0; i < count; i++)
        add_counter(plan, names[i]);
    if (count == 0)
        return;
    inv_error error;
    inv_buffer reply = {0};
    inv_status status = worker_once(probe, plan, PROBE_SECONDS, &reply, &error);
    plan->kernel_events_only = status != INV_OK;
    if (status == INV_OK || worker_once(probe, plan, PROBE_SECONDS, &reply, &error) == INV_OK)
        memcpy(plan, reply.data, sizeof *plan);
    else
        give_up(plan, error.message);
    inv_buffer_free(&reply);
}
