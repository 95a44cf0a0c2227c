/* The choice of counters on a CPU that no test machine has. The functions here take the place of
 * PAPI's: it has no presets, the kernel's events work, and an event of another kind of core can be
 * started but never moves. */
#include "harness/measure/counters.h"
#include "tests/support/test.h"

#if HAVE_PAPI

#include <papi.h>

static bool is_dead[64][COUNTERS_MAX];
static int sizes[64];
static int set_count;

int PAPI_library_init(int version)
{
    return version;
}

const PAPI_component_info_t *PAPI_get_component_info(int cidx)
{
    (void)cidx;
    static const PAPI_component_info_t working;
    return &working;
}

int PAPI_create_eventset(int *EventSet)
{
    *EventSet = set_count++;
    return PAPI_OK;
}

int PAPI_event_name_to_code(const char *in, int *out)
{
    (void)in;
    *out = 0;
    return PAPI_OK;
}

int PAPI_add_named_event(int EventSet, const char *EventName)
{
    if (strncmp(EventName, "PAPI_", 5) == 0)
        return PAPI_ENOEVNT;
    is_dead[EventSet][sizes[EventSet]++] = strncmp(EventName, "perf::", 6) != 0;
    return PAPI_OK;
}

int PAPI_num_events(int EventSet)
{
    return sizes[EventSet];
}

int PAPI_start(int EventSet)
{
    (void)EventSet;
    return PAPI_OK;
}

int PAPI_stop(int EventSet, long long *values)
{
    for (int i = 0; i < sizes[EventSet]; i++)
        values[i] = is_dead[EventSet][i] ? 0 : 1000;
    return PAPI_OK;
}

static void only_the_same_count_stands_in_and_a_dead_one_is_no_zero(void **state)
{
    (void)state;
    counter_plan plan;
    counters_plan((const char *[]){"PAPI_TOT_CYC", "PAPI_L3_TCM", "PAPI_L1_DCM", "adl_glc::SLOTS"},
                  4, &plan);
    assert_int_equal(plan.count, 5);
    const counter *counters = plan.counters;
    assert_string_equal(counters[0].event, "perf::CYCLES");
    assert_null(counter_fault(&counters[0], 0));
    assert_non_null(counter_fault(&counters[1], 7));
    assert_non_null(counter_fault(&counters[2], 7));
    assert_string_equal(counters[4].name, "perf::L1-DCACHE-LOAD-MISSES");
    assert_null(counter_fault(&counters[4], 7));
    assert_non_null(strstr(counter_fault(&counters[3], 0), "stayed at 0"));
    assert_null(counter_fault(&counters[3], 0.1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_same_count_stands_in_and_a_dead_one_is_no_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#else

int main(void)
{
    return 77;
}

#endif
