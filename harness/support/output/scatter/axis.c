/* Ticks are the densest of a few round series that keeps its distance. */
#include "harness/support/output/scatter/axis.h"

#include "base/error.h"

#include <math.h>

enum { MOST_FACTORS = 8 };

double axis_place(const axis *self, double value)
{
    return self->length * (self->is_log ? log(value / self->from) / log(self->to / self->from)
                                        : (value - self->from) / (self->to - self->from));
}

double axis_value(const axis *self, double place)
{
    double share = place / self->length;
    return self->is_log ? self->from * pow(self->to / self->from, share)
                        : self->from + share * (self->to - self->from);
}

/* Passes over a value outside the range. False if it is too close to the last tick. */
static bool add_tick(axis *self, double value, double spacing)
{
    if (value < self->from || value > self->to)
        return true;
    if (self->tick_count == AXIS_MOST_TICKS ||
        (self->tick_count > 0 &&
         axis_place(self, value) - axis_place(self, self->ticks[self->tick_count - 1]) < spacing))
        return false;
    self->ticks[self->tick_count++] = value;
    return true;
}

/* Ticks at each power of `base` times each factor that is not 0. */
static bool try_powers(axis *self, double base, const double factors[MOST_FACTORS], double spacing)
{
    self->tick_count = 0;
    int last = (int)ceil(log(self->to) / log(base));
    for (int power = (int)floor(log(self->from) / log(base)); power <= last; power++)
        for (size_t i = 0; i < MOST_FACTORS && factors[i] > 0; i++)
            if (!add_tick(self, factors[i] * pow(base, power), spacing))
                return false;
    return true;
}

static void add_log_ticks(axis *self, axis_kind kind, double spacing)
{
    static const double series[][MOST_FACTORS] = {
        {1, 1.5, 2, 3, 4, 5, 6, 8}, {1, 1.5, 2, 3, 5, 7}, {1, 2, 3, 5}, {1, 2, 5}, {1, 3}};
    for (size_t i = 0; i < INV_COUNT(series) && kind != AXIS_BINARY; i++)
        if (try_powers(self, 10, series[i], spacing))
            return;
    for (int step = 1; step < 40; step++)
        if (try_powers(self, pow(kind == AXIS_BINARY ? 2 : 10, step), (double[MOST_FACTORS]){1},
                       spacing))
            return;
}

static bool try_step(axis *self, double step, double spacing)
{
    self->tick_count = 0;
    for (int i = 0; i < AXIS_MOST_TICKS; i++)
        if (!add_tick(self, (ceil(self->from / step) + i) * step + 0.0, spacing))
            return false;
    return true;
}

static void add_even_ticks(axis *self, double spacing)
{
    static const double factors[] = {1, 2, 5, 10, 20, 50};
    double least = (self->to - self->from) / 8;
    double power = pow(10, floor(log10(least)));
    for (size_t i = 0; i < INV_COUNT(factors); i++)
        if (factors[i] * power >= least && try_step(self, factors[i] * power, spacing))
            return;
}

axis axis_make(axis_kind kind, double least, double most, double length, double margin,
               double spacing)
{
    axis made = {least, most, length - 2 * margin,
                 .is_log = least > 0 && most > (kind == AXIS_TIGHT ? 2 : 3) * least};
    bool from_zero = !made.is_log && kind == AXIS_FROM_ZERO;
    /* Values that are all but equal still need a range. */
    double lacking = (most != 0 ? fabs(most) / 50 : 1) - (most - least);
    made.from = from_zero ? 0 : least - fmax(lacking, 0) / 2;
    made.to = most + fmax(lacking, 0) / 2;
    double from = from_zero ? 0 : axis_value(&made, -margin);
    made.to = axis_value(&made, length - margin);
    made.from = from;
    made.length = length;
    if (made.is_log)
        add_log_ticks(&made, kind, spacing);
    /* A short logarithmic axis may pass between the round powers. */
    axis even = made;
    add_even_ticks(&even, spacing);
    return made.tick_count < 3 && even.tick_count > made.tick_count ? even : made;
}
