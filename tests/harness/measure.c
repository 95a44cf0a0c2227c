/* The pin, the counters and the summaries of rounds. */
#include "harness/measure/counters.h"
#include "harness/measure/pin.h"
#include "harness/measure/worker.h"
#include "harness/results/reading.h"
#include "harness/support/statistics.h"
#include "tests/support/test.h"

#include <math.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

enum { PAGES = 3000 };

typedef struct pin_test {
    cpu_set_t allowed; /* as taskset would leave it */
    int wanted;
} pin_test;

/* Replies with the CPU, after the scheduler has had many chances to move the process. */
static inv_status pin_and_stay(void *context, const void *request, inv_buffer *reply,
                               inv_error *error)
{
    (void)request;
    const pin_test *test = context;
    pin pinned;
    cpu_set_t now;
    if (sched_setaffinity(0, sizeof test->allowed, &test->allowed) != 0)
        return INV_FAIL_ERRNO(error, "sched_setaffinity");
    INV_TRY(pin_process(test->wanted, &pinned, error));
    for (int i = 0; i < 100; i++) {
        usleep(100);
        if (sched_getcpu() != pinned.cpu || sched_getaffinity(0, sizeof now, &now) != 0 ||
            CPU_COUNT(&now) != 1)
            return INV_FAIL(error, "the pin to CPU %d did not hold", pinned.cpu);
    }
    return inv_buffer_append(reply, &pinned.cpu, sizeof pinned.cpu, error);
}

static int pinned_cpu(pin_test *test)
{
    inv_error error;
    inv_buffer reply = {0};
    ASSERT_OK(worker_once(pin_and_stay, test, 60, &reply, &error));
    int cpu = *(int *)reply.data;
    inv_buffer_free(&reply);
    return cpu;
}

static void the_pin_holds_inside_what_is_allowed(void **state)
{
    (void)state;
    inv_error error;
    pin_test all = {.wanted = PIN_AUTO};
    assert_int_equal(sched_getaffinity(0, sizeof all.allowed, &all.allowed), 0);
    assert_true(CPU_ISSET(pinned_cpu(&all), &all.allowed));
    for (int cpu = 0, tried = 0; cpu < CPU_SETSIZE && tried < 4; cpu++) {
        if (!CPU_ISSET(cpu, &all.allowed))
            continue;
        tried++;
        all.wanted = cpu;
        assert_int_equal(pinned_cpu(&all), cpu);
        pin_test one = {.wanted = PIN_AUTO};
        CPU_SET(cpu, &one.allowed);
        assert_int_equal(pinned_cpu(&one), cpu);
        one.wanted = cpu ^ 1;
        ASSERT_FAILS(worker_once(pin_and_stay, &one, 60, NULL, &error),
                     "is not one that this process may use");
    }
}

static inv_status count_page_faults(void *context, const void *request, inv_buffer *reply,
                                    inv_error *error)
{
    (void)request;
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    volatile char *pages =
        mmap(NULL, PAGES * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return INV_FAIL_MEMORY(error);
    madvise((void *)pages, PAGES * page, MADV_NOHUGEPAGE);
    counter_sets sets;
    double values[COUNTERS_MAX] = {NAN};
    counters_open(&sets, context);
    counters_start(&sets, 0);
    for (size_t i = 0; i < PAGES; i++)
        pages[i * page] = 1;
    counters_stop(&sets, 0, values);
    return inv_buffer_append(reply, values, sizeof values, error);
}

static void a_software_event_counts_known_work(void **state)
{
    (void)state;
    inv_error error;
    counter_plan plan;
    counters_plan((const char *[]){"perf::PAGE-FAULTS", "NO_SUCH_EVENT"}, 2, &plan);
    assert_true(*plan.counters[1].unavailable);
    const char *reason = plan.counters[0].unavailable;
    if (strstr(reason, "forbids perf_event_open") || strstr(reason, "built without PAPI")) {
        print_message("%s\n", reason);
        skip();
    }
    assert_string_equal(reason, "");
    inv_buffer reply = {0};
    ASSERT_OK(worker_once(count_page_faults, &plan, 60, &reply, &error));
    double faults = *(double *)reply.data;
    inv_buffer_free(&reply);
    /* A sanitizer's shadow memory adds an eighth. */
    REQUIRE(faults >= PAGES && faults < 1.2 * PAGES, "%g faults for %d pages", faults, PAGES);
}

static void intervals_are_those_of_the_sign_test(void **state)
{
    (void)state;
    const double samples[] = {9, 1, 8, 2, 7, 3, 6, 4, 50};
    estimate nine = estimate_samples(samples, 9);
    assert_true(nine.median == 6 && nine.mean == 10 && nine.has_interval && nine.low == 2 &&
                nine.high == 9);
    estimate six = estimate_samples(samples, 6);
    assert_true(six.median == 5 && six.has_interval && six.low == 1 && six.high == 9);
    assert_false(estimate_samples(samples, 5).has_interval);
    assert_true(estimate_samples(samples, 1).median == 9);
}

static results_record timed_record(const char *json)
{
    return (results_record){.ok = true, .json = cJSON_Parse(json)};
}

static void a_ratio_pairs_the_rounds(void **state)
{
    (void)state;
    results_record ours =
        timed_record("{\"metrics\": {\"t\": 10}, \"samples\": {\"t\": [18, 2, 16, 4, 14, 6]}}");
    results_record base =
        timed_record("{\"metrics\": {\"t\": 5}, \"samples\": {\"t\": [9, 1, 8, 2, 7, 3]}}");
    reading ratio = reading_ratio(&ours, &base, "t");
    assert_true(ratio.has_interval && ratio.value == 2 && ratio.low == 2 && ratio.high == 2);
    cJSON_Delete((cJSON *)ours.json);
    cJSON_Delete((cJSON *)base.json);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pin_holds_inside_what_is_allowed),
        cmocka_unit_test(a_software_event_counts_known_work),
        cmocka_unit_test(intervals_are_those_of_the_sign_test),
        cmocka_unit_test(a_ratio_pairs_the_rounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
