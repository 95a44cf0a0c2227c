/* A figure of labelled points. It is laid out here, and then drawn twice from that one layout: by
 * gnuplot for the files, and as markup that a page can make answer to the pointer. */
#ifndef HARNESS_SUPPORT_OUTPUT_SCATTER_SCATTER_H
#define HARNESS_SUPPORT_OUTPUT_SCATTER_SCATTER_H

#include "harness/support/output/plot.h"
#include "harness/support/output/scatter/axis.h"
#include "harness/support/output/scatter/point.h"

typedef struct scatter {
    scatter_point *points; /* at least one, from left to right if there is a front */
    size_t count;
    bool has_front;
    axis_kind x_kind, y_kind;
    const char *x_column, *y_column; /* their names in the data file */
} scatter;

/* Sorts the points by x. If it has a front, sets `on_front` in those that no other beats in both x
 * and y. */
void scatter_arrange(scatter *chart);
/* Finishes a drawing whose script is "scatter" and whose words are set, and draws it. It adds to
 * the axes' labels that they are logarithmic, and to the caption which labels found no room. */
void scatter_draw(plotter *canvas, plot *drawing, const scatter *chart);

#endif
