/* Finds which counters work here, and why the others do not. */
#include "harness/measure/counters.h"

#include "harness/measure/machine.h"
#include "harness/measure/worker.h"

#include <errno.h>
#include <linux/perf_event.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { PROBE_SECONDS = 60 };

const char *const counters_default[] = {"PAPI_TOT_CYC", "PAPI_TOT_INS", "PAPI_BR_MSP",
                                        "PAPI_L1_DCM", NULL};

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

/* PAPI has no presets for recent CPUs, whose kernel still knows these. */
static const char *const twins[][2] = {
    {"PAPI_TOT_CYC", "perf::CYCLES"},
    {"PAPI_TOT_INS", "perf::INSTRUCTIONS"},
    {"PAPI_BR_INS", "perf::BRANCHES"},
    {"PAPI_BR_MSP", "perf::BRANCH-MISSES"},
    {"PAPI_L1_DCM", "perf::L1-DCACHE-LOAD-MISSES"},
    {"PAPI_L3_TCM", "perf::CACHE-MISSES"},
    {"PAPI_TLB_DM", "perf::DTLB-LOAD-MISSES"},
};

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

/* Adds the event if the set can then be started and read. Returns PAPI's code. */
static int try_event(int *set, const char *event)
{
    int code = *set == PAPI_NULL ? PAPI_create_eventset(set) : PAPI_OK;
    if (code == PAPI_OK)
        code = PAPI_add_named_event(*set, event);
    if (code != PAPI_OK)
        return code;
    long long values[COUNTERS_MAX];
    code = PAPI_start(*set);
    if (code == PAPI_OK)
        code = PAPI_stop(*set, values);
    if (code != PAPI_OK)
        PAPI_remove_named_event(*set, event);
    return code;
}

static int place_counter(counter_plan *plan, int *sets, counter *placed)
{
    int code = PAPI_ENOEVNT;
    if (plan->kernel_events_only && strncmp(placed->event, "perf::", strlen("perf::")) != 0)
        return code;
    for (placed->pass = 0; placed->pass <= plan->passes; placed->pass++) {
        code = try_event(&sets[placed->pass], placed->event);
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
    return machine_is_virtual() ? "this virtual machine exposes no hardware counters (no PMU)"
                                : "this machine exposes no hardware counters (no PMU)";
}

static void probe_counter(counter_plan *plan, int *sets, counter *probed)
{
    int code = place_counter(plan, sets, probed);
    int number = 0;
    bool known = PAPI_event_name_to_code(probed->name, &number) == PAPI_OK;
    for (size_t i = 0; code != PAPI_OK && i < INV_COUNT(twins); i++) {
        if (strcmp(twins[i][0], probed->name) == 0) {
            snprintf(probed->event, sizeof probed->event, "%s", twins[i][1]);
            code = place_counter(plan, sets, probed);
        }
    }
    if (code == PAPI_OK)
        return;
    const char *objection = known ? kernel_objection() : "PAPI knows no event of this name here";
    snprintf(probed->unavailable, sizeof probed->unavailable, "%s%s",
             objection ? "" : "PAPI cannot count it here: ",
             objection ? objection : PAPI_strerror(code));
}

static bool is_planned(const counter_plan *plan, const char *name)
{
    for (size_t i = 0; i < plan->count; i++)
        if (strcmp(plan->counters[i].name, name) == 0)
            return true;
    return false;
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
    bool none = plan->passes == 0;
    for (size_t i = 0; none && i < INV_COUNT(software_events); i++)
        if (!is_planned(plan, software_events[i]))
            probe_counter(plan, sets, add_counter(plan, software_events[i]));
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
            if (!*at->unavailable && at->pass == pass)
                whole = PAPI_add_named_event(*set, at->event) == PAPI_OK;
        if (!whole)
            *set = PAPI_NULL;
    }
}

void counters_start(const counter_sets *self, size_t pass)
{
    if (pass < self->plan->passes)
        PAPI_start(self->sets[pass]);
}

void counters_stop(const counter_sets *self, size_t pass, double *values)
{
    const counter_plan *plan = self->plan;
    long long counts[COUNTERS_MAX] = {0};
    bool counted = pass < plan->passes && PAPI_stop(self->sets[pass], counts) == PAPI_OK;
    for (size_t i = 0, slot = 0; i < plan->count; i++)
        if (!*plan->counters[i].unavailable && plan->counters[i].pass == pass)
            values[i] = counted ? (double)counts[slot++] : (double)NAN;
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

void counters_start(const counter_sets *self, size_t pass)
{
    (void)self, (void)pass;
}

void counters_stop(const counter_sets *self, size_t pass, double *values)
{
    (void)self, (void)pass, (void)values;
}

#endif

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
