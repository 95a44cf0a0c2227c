/* The figures of a report. Each function draws those that the run has records for. */
#ifndef HARNESS_REPORT_FIGURES_FIGURES_H
#define HARNESS_REPORT_FIGURES_FIGURES_H

#include "harness/report/view.h"
#include "harness/support/output/plot.h"

/* Figures 1, 2, 7 and 8. */
void figures_draw_paper(plotter *canvas, const results *run);
/* Space against the time of queries and of decoding. */
void figures_draw_pareto(plotter *canvas, const view *shown);
/* Size against a swept option. */
void figures_draw_sweeps(plotter *canvas, const view *shown);

/* Figure 2, of one list. `plot_begin` has named the drawing, and `list`
 * says which list it is. */
void figures_draw_gain(plotter *canvas, plot *drawing, const results_gain *gain, const char *list);

#endif
