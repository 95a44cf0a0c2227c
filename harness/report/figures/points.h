/* Methods as the points of a figure. */
#ifndef HARNESS_REPORT_FIGURES_POINTS_H
#define HARNESS_REPORT_FIGURES_POINTS_H

#include "harness/report/cells.h"
#include "harness/report/view.h"
#include "harness/support/output/scatter/scatter.h"

/* Start with the kinds of the axes and the names of their columns. Free the arena. */
typedef struct point_list {
    scatter figure;
    arena memory;
} point_list;

/* Adds a point without a name or a mark, whose y is in that unit. Its address holds until the next
 * is added. */
scatter_point *points_add(point_list *list, double x, reading y, unit in);
/* Gives the point the method's mark, and its title with `signs` after it. A sweep is one curve. */
void points_set_method(point_list *list, scatter_point *point, const view *shown,
                       const results_method *method, const char *signs);
/* A metric of the space experiment; NAN if the run lacks it. */
double points_space(const results *run, const char *collection, const results_method *method,
                    const char *metric);
/* Sets the drawing's subtitle to the collection's label, and passes its caveats on. */
void points_name_data(plot *drawing, const results_collection *collection);

#endif
