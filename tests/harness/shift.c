/* The interval between two sets of rounds: its ranks, and how often it holds the truth. */
#include "harness/regress/shift.h"
#include "base/random.h"
#include "tests/support/test.h"

#include <math.h>

/* These powers of two make each ratio 2 to the power of its rank. */
static void leaves_out_the_critical_number_of_pairs(void **state)
{
    (void)state;
    /* From the exact distribution of Mann and Whitney's U, two-sided at 5%. */
    static const unsigned critical[][2] = {{4, 0}, {5, 2}, {7, 8}, {9, 17}, {15, 64}};
    for (size_t i = 0; i < sizeof critical / sizeof *critical; i++) {
        unsigned count = critical[i][0];
        double before[15];
        double after[15];
        for (unsigned at = 0; at < count; at++) {
            before[at] = exp2(-(double)at);
            after[at] = exp2((double)(at * count));
        }
        estimate shift = shift_estimate(before, count, after, count);
        assert_true(shift.has_interval);
        assert_int_equal(lround(log2(shift.low)), critical[i][1]);
        assert_int_equal(lround(log2(shift.high)), count * count - 1 - critical[i][1]);
    }
    assert_false(shift_estimate((double[]){1, 2}, 2, (double[]){4, 5, 6}, 3).has_interval);
}

static unsigned count_misses(size_t rounds, unsigned trials)
{
    inv_random random = {rounds};
    unsigned misses = 0;
    for (; trials > 0; trials--) {
        double sides[2][1000];
        for (size_t i = 0; i < 2 * rounds; i++)
            sides[i % 2][i / 2] = (i % 2 ? 1.3 : 1) * exp(inv_random_below(&random, 100000) / 2e5);
        estimate shift = shift_estimate(sides[0], rounds, sides[1], rounds);
        misses += shift.low > 1.3 || shift.high < 1.3;
    }
    return misses;
}

static void holds_the_true_factor(void **state)
{
    (void)state;
    assert_in_range(count_misses(9, 2000), 50, 110);
    assert_in_range(count_misses(1000, 10), 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(leaves_out_the_critical_number_of_pairs),
                                       cmocka_unit_test(holds_the_true_factor)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
