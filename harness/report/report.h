/* The report of a run, made from its results.json alone. */
#ifndef HARNESS_REPORT_REPORT_H
#define HARNESS_REPORT_REPORT_H

#include "harness/results/experiment.h"

/* Prints the tables to standard output, writes report.html, report.md, report.tex, tables/ and
 * figures/ into the folder, and says where the page is. A failed method, a missing experiment or a
 * missing gnuplot gets a message and is no failure. */
inv_status report_write(const char *folder, experiment_list known, inv_error *error);

#endif
