/* The range and the ticks of an axis. Lengths are in ems of the figure's text. */
#ifndef HARNESS_SUPPORT_OUTPUT_SCATTER_AXIS_H
#define HARNESS_SUPPORT_OUTPUT_SCATTER_AXIS_H

#include <stdbool.h>
#include <stddef.h>

/* Each is logarithmic if its values are positive and far apart. Otherwise it is linear, and: */
typedef enum axis_kind {
    AXIS_TIGHT,     /* covers just the values */
    AXIS_FROM_ZERO, /* starts at zero, so that noise looks as small as it is */
    AXIS_BINARY     /* like AXIS_TIGHT; logarithmic, it has its ticks at powers of two */
} axis_kind;

enum { AXIS_MOST_TICKS = 24 };

typedef struct axis {
    double from, to, length;
    bool is_log;
    double ticks[AXIS_MOST_TICKS];
    size_t tick_count;
} axis;

/* Leaves `margin` free at each end, and at least `spacing` between ticks. */
axis axis_make(axis_kind kind, double least, double most, double length, double margin,
               double spacing);
/* How far along the axis a value lies, and the reverse. */
double axis_place(const axis *self, double value);
double axis_value(const axis *self, double place);

#define AXIS_TICK_FORMAT "%.6g"

#endif
