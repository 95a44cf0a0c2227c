/* In a figure of labelled points, no label covers another or a mark, and every axis can be read. */
#include "tests/support/test.h"

#include "base/random.h"
#include "harness/support/output/scatter/layout.h"

#include <math.h>

enum { POINTS = 25 };

static double draw_share(inv_random *random)
{
    return inv_random_below(random, 1000) / 1000.0;
}

static void assert_apart(const box *text, const placed_point *other)
{
    double x = fmax(0, fmax(text->left - other->at.x, other->at.x - text->right));
    double y = fmax(0, fmax(text->bottom - other->at.y, other->at.y - text->top));
    assert_true(hypot(x, y) >= other->radius);
    const box *theirs = &other->label.text;
    assert_true(text == theirs || text->right <= theirs->left || theirs->right <= text->left ||
                text->top <= theirs->bottom || theirs->top <= text->bottom);
}

static void labels_of_crowded_points_stay_apart(void **state)
{
    (void)state;
    static const char *const labels[] = {"EF", "VByte opt.", "Stream-VByte†", "QMX", "Lucene"};
    inv_random random = {1};
    for (int round = 0; round < 4; round++) {
        scatter_point points[POINTS];
        placed_point placed[POINTS];
        layout made = {axis_make(AXIS_TIGHT, 0, 1, 25, 3, 2), axis_make(AXIS_TIGHT, 0, 1, 30, 3, 2),
                       .points = placed, .count = POINTS};
        for (size_t i = 0; i < POINTS; i++) {
            /* Most methods are small and fast. */
            double x = pow(draw_share(&random), 2);
            double y = pow(draw_share(&random), 2);
            points[i] = (scatter_point){
                .label = labels[i % INV_COUNT(labels)], .x = x, .y = y, .low = y, .high = y};
            placed[i] = (placed_point){
                &points[i], {axis_place(&made.x, x), axis_place(&made.y, y)}, .radius = 0.3};
        }
        assert_int_equal(layout_place_labels(&made), 0);
        for (size_t i = 0; i < POINTS; i++) {
            const box *text = &placed[i].label.text;
            assert_true(text->left > 0 && text->bottom > 0 &&
                        text->right < made.x.length + LAYOUT_RIGHT_MARGIN);
            for (size_t other = 0; other < POINTS; other++)
                assert_apart(text, &placed[other]);
        }
    }
}

static void axes_hold_their_values_and_have_ticks(void **state)
{
    (void)state;
    inv_random random = {2};
    for (int round = 0; round < 3000; round++) {
        double least = pow(10, 8 * draw_share(&random) - 3);
        double most = round % 10 ? least * pow(10, 5 * pow(draw_share(&random), 4)) : least;
        axis made = axis_make((axis_kind)(round % 3), least, most, 24, 1.6, 3);
        assert_true(made.from < least && most < made.to);
        assert_in_range(made.tick_count, 2, AXIS_MOST_TICKS);
        for (size_t i = 1; i < made.tick_count; i++)
            assert_true(axis_place(&made, made.ticks[i]) - axis_place(&made, made.ticks[i - 1]) >
                        2.99);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_of_crowded_points_stay_apart),
        cmocka_unit_test(axes_hold_their_values_and_have_ticks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
