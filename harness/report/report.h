/* The report of a run, made from its results.json alone. */
#ifndef HARNESS_REPORT_REPORT_H
#define HARNESS_REPORT_REPORT_H

#include "harness/report/options.h"
#include "harness/results/experiment.h"

/* Writes report.html, report.md, report.tex, tables/ and figures/ into the folder, prints the
 * tables or the summary, and says where the page is. A failed method, a missing experiment or a
 * missing gnuplot gets a message and is no failure. */
inv_status report_write(const char *folder, experiment_list known, const report_options *options,
                        inv_error *error);

#endif
