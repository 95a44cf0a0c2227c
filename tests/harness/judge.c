/* A metric is judged in the direction that its experiment gives. */
#include "harness/regress/judge.h"
#include "tests/support/test.h"

static verdict judge(double before, double after, bool higher_is_better)
{
    metric_spec metric = {"score", "", METRIC_SIZE, .higher_is_better = higher_is_better};
    results_collection data = {.name = "c"};
    finding found = {{"made", "c", .method = "m"}, &metric, .percent = 5};
    results runs[2] = {0};
    const results_record *only[2];
    for (size_t i = 0; i < 2; i++) {
        runs[i].collections = &data;
        runs[i].collection_count = 1;
        results_put(&runs[i], results_add_record(&runs[i], found.key, NULL), metric.name,
                    i == 0 ? before : after);
        only[i] = runs[i].records;
        runs[i].sorted = &only[i];
    }
    judge_metric(&(comparison){.before = &(side){runs, 1}, .after = &(side){runs + 1, 1}}, &found);
    arena_free(&runs[0].memory);
    arena_free(&runs[1].memory);
    return found.verdict;
}

static void knows_which_way_is_better(void **state)
{
    (void)state;
    assert_int_equal(judge(100, 110, false), VERDICT_REGRESSION);
    assert_int_equal(judge(100, 90, false), VERDICT_IMPROVEMENT);
    assert_int_equal(judge(100, 110, true), VERDICT_IMPROVEMENT);
    assert_int_equal(judge(100, 90, true), VERDICT_REGRESSION);
    assert_int_equal(judge(100, 97, true), VERDICT_SAME);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(knows_which_way_is_better)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
