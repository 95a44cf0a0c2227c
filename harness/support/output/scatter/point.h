/* A point of a scatter, before it is laid out. */
#ifndef HARNESS_SUPPORT_OUTPUT_SCATTER_POINT_H
#define HARNESS_SUPPORT_OUTPUT_SCATTER_POINT_H

#include <stdbool.h>

/* By gnuplot's point types, in which the next number is the same shape filled. */
typedef enum scatter_shape {
    SCATTER_SQUARE = 4,
    SCATTER_CIRCLE = 6,
    SCATTER_TRIANGLE = 8,
    SCATTER_WEDGE = 10,
    SCATTER_DIAMOND = 12,
    SCATTER_PENTAGON = 14
} scatter_shape;

/* No string is copied. */
typedef struct scatter_point {
    const char *name;    /* in the data file */
    const char *label;   /* beside the point, or NULL */
    const char *key;     /* a page switches it with the table rows of this key; or NULL */
    const char *details; /* what a page says about it under its name */
    const char *colour;
    scatter_shape shape;
    bool strong; /* filled, and labelled in bold */
    bool on_front;
    double x, y, low, high;
    const char *curve; /* points with the same are joined in their `order`; or NULL */
    double order;
} scatter_point;

#endif
