/* The pin, the processor, samples, the counters and the summaries of rounds. */
#include "base/output.h"
#include "harness/experiments/trial/cold_pass.h"
#include "harness/measure/pin.h"
#include "harness/measure/processor.h"
#include "harness/measure/worker.h"
#include "harness/results/reading.h"
#include "harness/support/memory.h"
#include "harness/support/paths.h"
#include "harness/support/statistics.h"
#include "tests/support/test.h"

#include <math.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

enum { PAGES = 3000, NAPS = 20 };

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

static inv_status pin_anywhere(void *context, const void *request, inv_buffer *reply,
                               inv_error *error)
{
    (void)context, (void)request;
    pin pinned = {0};
    INV_TRY(pin_process(PIN_AUTO, &pinned, error));
    return inv_buffer_append(reply, &pinned, sizeof pinned, error);
}

/* Neither run does any work, so only its claim can keep the other away. */
static void two_runs_share_no_core_unawares(void **state)
{
    (void)state;
    inv_error error;
    worker runs[2] = {0};
    pin pins[2];
    for (size_t i = 0; i < 2; i++) {
        ASSERT_OK(worker_start(&runs[i], pin_anywhere, NULL, &error));
        ASSERT_OK(worker_ask(&runs[i], NULL, 0, 60, &pins[i], sizeof pins[i], &error));
    }
    assert_true(pins[0].cpu != pins[1].cpu || pins[0].busy || pins[1].busy);
    worker_stop(&runs[0]);
    worker_stop(&runs[1]);
}

static void put_file(const char *root, const char *name, const char *text)
{
    inv_error error;
    char *path = path_join(root, name);
    char *folder = path_folder(path);
    ASSERT_OK(path_make_folder(folder, &error));
    ASSERT_OK(inv_write_file(path, text, strlen(text), &error));
    free(folder);
    free(path);
}

static void an_arm_machine_is_known_by_its_core_and_its_firmware(void **state)
{
    (void)state;
    const char *root = test_path("arm");
    put_file(root, "proc/cpuinfo",
             "processor\t: 0\nFeatures\t: fp asimd\nCPU implementer\t: 0x41\nCPU part\t: 0xd05\n\n"
             "processor\t: 1\nFeatures\t: fp asimd\nCPU implementer\t: 0x41\nCPU part\t: 0xd0b\n");
    const char *const names[] = {"CPU (0x41/0xd05)", "CPU (0x41/0xd0b)"};
    for (int cpu = 0; cpu < 2; cpu++) {
        char *name = processor_name(root, cpu);
        assert_string_equal(name, names[cpu]);
        free(name);
    }
    assert_false(processor_is_virtual(root));
    put_file(root, "sys/class/dmi/id/sys_vendor", "Amazon EC2\n");
    put_file(root, "sys/class/dmi/id/product_name", "c7g.large\n");
    assert_true(processor_is_virtual(root));
    put_file(root, "sys/class/dmi/id/product_name", "c7g.metal\n");
    assert_false(processor_is_virtual(root));

    const char *bare = test_path("no-firmware");
    put_file(bare, "sys/firmware/devicetree/base/compatible", "linux,dummy-virt");
    assert_true(processor_is_virtual(bare));
    put_file(bare, "sys/devices/system/cpu/cpu1/cache/index0/size", "64K\n");
    put_file(bare, "sys/devices/system/cpu/cpu1/cache/index0/type", "Instruction\n");
    put_file(bare, "sys/devices/system/cpu/cpu1/cache/index1/size", "48K\n");
    put_file(bare, "sys/devices/system/cpu/cpu1/cache/index2/size", "1024K\n");
    assert_int_equal(processor_cache_bytes(bare, 1), 1072 * 1024);
}

/* The context points into a list of the shares that the next samples lose. */
static bool take_scripted(void *context, sample *taken)
{
    const double **next = context;
    *taken = (sample){.lost = *(*next)++};
    return true;
}

static void a_disturbed_sample_is_taken_again(void **state)
{
    (void)state;
    const double losses[] = {0, 0.5, 0, 0.4, 0.2, 0.3, 0.6};
    const struct {
        ptrdiff_t taken;
        double lost;
    } rounds[] = {{1, 0}, {3, 0}, {6, 0.2}, {7, 0.6}};
    const double *next = losses;
    bool disturbed = false;
    for (size_t i = 0; i < INV_COUNT(rounds); i++) {
        sample kept;
        assert_true(sample_take_calmly(take_scripted, (void *)&next, &kept, &disturbed));
        assert_int_equal(next - losses, rounds[i].taken);
        assert_true(kept.lost == rounds[i].lost && disturbed == (kept.lost > 0));
    }
}

static void a_cold_batch_reads_no_list_twice(void **state)
{
    (void)state;
    inv_error error;
    const uint32_t queries[][2] = {{0, 1}, {1, 2}, {2, 3}, {3, 1}, {4, 5}, {0, 4}};
    query_log log = {0};
    for (size_t i = 0; i < INV_COUNT(queries); i++)
        ASSERT_OK(query_log_add(&log, queries[i], 2, &error));
    size_t order[6], ends[6];
    const size_t right_order[] = {0, 2, 4, 1, 5, 3}, right_ends[] = {3, 5, 6};
    assert_int_equal(cold_pass_batch(&log, 6, order, ends), 3);
    assert_memory_equal(order, right_order, sizeof right_order);
    assert_memory_equal(ends, right_ends, sizeof right_ends);
    query_log_free(&log);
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
    double values[COUNTERS_MAX];
    counters_open(&sets, context);
    counters_reset(&sets, values);
    counters_start(&sets, 0, values);
    for (size_t i = 0; i < PAGES; i++)
        pages[i * page] = 1;
    for (size_t i = 0; i < NAPS; i++)
        usleep(1000);
    counters_stop(&sets, 0, values);
    return inv_buffer_append(reply, values, sizeof values, error);
}

static void a_software_event_counts_known_work(void **state)
{
    (void)state;
    inv_error error;
    counter_plan plan;
    counters_plan((const char *[]){"perf::PAGE-FAULTS", "NO_SUCH_EVENT", "perf::CONTEXT-SWITCHES"},
                  3, &plan);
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
    double switches = ((double *)reply.data)[2];
    inv_buffer_free(&reply);
    REQUIRE(switches >= NAPS, "%g context switches for %d naps", switches, NAPS);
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

static void a_ratio_pairs_the_rounds(void **state)
{
    (void)state;
    results run = {0};
    results_record ours = {0}, base = {0};
    results_put_rounds(&run, &ours, "t", (numbers){(double[]){18, 2, 16, 4, 14, 6}, 6});
    results_put_rounds(&run, &base, "t", (numbers){(double[]){9, 1, 8, 2, 7, 3}, 6});
    reading ratio = reading_ratio(&ours, &base, "t");
    assert_true(ratio.has_interval && ratio.value == 2 && ratio.low == 2 && ratio.high == 2);
    results_free(&run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pin_holds_inside_what_is_allowed),
        cmocka_unit_test(two_runs_share_no_core_unawares),
        cmocka_unit_test(an_arm_machine_is_known_by_its_core_and_its_firmware),
        cmocka_unit_test(a_disturbed_sample_is_taken_again),
        cmocka_unit_test(a_cold_batch_reads_no_list_twice),
        cmocka_unit_test(a_software_event_counts_known_work),
        cmocka_unit_test(intervals_are_those_of_the_sign_test),
        cmocka_unit_test(a_ratio_pairs_the_rounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
